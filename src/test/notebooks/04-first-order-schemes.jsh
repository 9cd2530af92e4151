// shows: 3 text/latex
// shows: 2 image/png
// shows: 2 text/html
// says: 1/128
// says: [1, -8, 28, -56, 70, -56, 28, -8, 1]
near("the distinct rows", pascal.rowCount(), 8, 0);
near("the stable stencils", atlas.entries().size(), 12, 0);
for (var entry : atlas.entries()) {
  int m = entry.derivative(), l = (m + 1) / 2, r = -entry.stencil().first();
  near("Theorem 5", entry.limit().value(), Math.pow(2, 1 - m), 0);
  near("Theorem 6's sign", entry.sign(), Math.pow(-1, m % 2 == 1 && r == l ? l : l - 1), 0);
  holds("Theorem 6's stencil", r == l || (m % 2 == 1 && r == l - 1));
}
near("the growth past the limit", fourth.stability().worst(-0.13).factor(), 16 * 0.13 - 1, 1e-12);
near("the hollow stencil's growth", hollow.stability().worst(0.01).factor(), 5.0 / 3, 1e-12);
near("the zigzag five steps later", -hollow.on(Grid.periodic(-6, 6, 60)).from(Profile.gaussian(0, 1)).cfl(0.01).allowUnstable().steps(77).field().min(), 1, 0.5);
