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

// answer 1
holds("the shock is within a cell of 7/6", later.value(122) > 0.8 && later.value(125) < 0.2);
near("the mass", later.mass() - later.initial().mass(), 2.0 / 3, 1e-10);

// answer 2
near("the slope", steep.slope().getAsDouble(), 5, 0.15);
near("the time of breaking", 1 / IntStream.range(0, 1000).mapToDouble(i -> i * PI / 500).map(a -> -PI / 2 * cos(a) * exp(1 + sin(a) / 2)).max().getAsDouble(), 0.2, 0.02);

// answer 3
holds("the fixed stencil rings", fixed.field().max() > 1.02);
holds("the limited run keeps its range", limited.field().min() > -1e-3 && limited.field().max() < 1.001);
holds("the shock is within a cell of 1.5", limited.value(129) > 0.9 && limited.value(131) < 0.1);
