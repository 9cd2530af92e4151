// shows: 1 text/latex
// shows: 3 image/png
var reference = referenceRows("figure-4.csv");
for (var stencil : List.of(Stencil.range(-1, 0), Stencil.range(-1, 1), Stencil.range(-2, 0), Stencil.range(-2, 1), Stencil.range(-3, 2))) {
  for (double t : new double[] {0.5, 2}) {
    String column = "t=" + t + "[" + stencil + "]";
    double[] expected = reference.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
    near(column, ramp(burgers.stencil(stencil)).until(t).field().distance(Field.of(box, expected)).max(), 0, 1e-10);
  }
}
for (int i = 0; i < 4; i++) {
  near("the slope of order " + (2 * i + 1), studies[i].slope().getAsDouble(), 2 * i + 1, 0.2);
}
