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

// answer 1
// |g|² = 1 + 2 ν s³ sin(3θ/2) + ν² s⁶, with s = 2 sin(θ/2).
double fastest = IntStream.rangeClosed(1, 3141).mapToObj(i -> i / 1000.0).max(Comparator.comparingDouble(theta -> 0.2 * pow(2 * sin(theta / 2), 3) * sin(1.5 * theta) + 0.01 * pow(2 * sin(theta / 2), 6))).get();
near("the worst wave", first(3, 0).stability().worst(0.1).theta(), fastest, 1e-3);
near("the crests", IntStream.range(0, 60).filter(i -> lopsided.value(i) < 0 && lopsided.value((i + 1) % 60) > 0).count(), Math.round(60 * fastest / (2 * PI)), 0);

// answer 2
near("the steps", worst.stepsToDouble(), 2 * Math.log(2) / Math.log1p(1e-4), 1e-3);

// answer 3
holds("the limit is 1 for both signs", friedrichs.stability().contains(1) && friedrichs.stability().contains(-1) && !friedrichs.stability().contains(1.001));
holds("the weights", Arrays.equals(friedrichs.weights(0.5), new double[] {0.25, 0.75}));
near("the outer weight of four", hollow.weights(0)[0], -1.0 / 6, 1e-15);
