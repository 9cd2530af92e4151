// shows: 4 image/png
// shows: 3 text/html
// says: [UW, order 3, order 5, order 29, exact]
// says: [LW, order 4
// says: [BW, order 4
var reference = referenceRows("figures-1-3.csv");
for (var family : Map.of(Scheme.upwind(), new int[] {1, 3, 5, 29}, Scheme.laxWendroff(), new int[] {2, 4, 30}, Scheme.beamWarming(), new int[] {2, 4, 30}).entrySet()) {
  for (var shape : Map.of("triangle", triangle, "rectangle", rectangle).entrySet()) {
    for (int n : family.getValue()) {
      String column = shape.getKey() + "[" + family.getKey().order(n).stencil() + "]";
      double[] expected = reference.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
      near(column, laps(family.getKey(), shape.getValue(), n).get(0).field().distance(Field.of(box, expected)).max(), 0, 1e-10);
    }
  }
}
near("the table's error of order 5", upwind.doubleColumn("triangle").getDouble(2),
    reference.stream().mapToDouble(row -> 0.1 * Math.abs(Double.parseDouble(row.get("triangle[-3..2]")) - Math.max(0, 1 - Math.abs(Double.parseDouble(row.get("x")))))).sum(), 1e-10);
for (var family : List.of(Scheme.upwind(), Scheme.laxWendroff(), Scheme.beamWarming())) {
  int[] orders = family.order() == 1 ? new int[] {1, 3, 5, 29} : new int[] {2, 4, 6, 30};
  for (var shape : List.of(triangle, rectangle)) {
    holds("the one range of u cuts off no curve", laps(family, shape, orders).stream().allMatch(run -> run.field().min() > -0.45 && run.field().max() < 1.25));
  }
}

// answer 1
var falling = smooth.doubleColumn("L1 error");
holds("a digit for two orders", IntStream.range(1, 8).allMatch(i -> falling.get(i + 1) < falling.get(i) / 10));
holds("the floor", falling.get(14) < 1e-10);

// answer 2
for (int k = 0; k < 3; k++) {
  var centred = Scheme.laxWendroff().order(2 * k + 2).on(box).from(triangle).cfl(0.6).steps(3125);
  var leaning = longSteps.get(k);
  near("the distance from the centred scheme, 3,125 cells on", IntStream.range(0, 100).mapToDouble(i -> Math.abs(centred.value(i) - leaning.value((i + 3125) % 100))).max().getAsDouble(), 0, 1e-10);
}

// answer 3
near("the ratio of the errors", refined.error().l1() / widened.error().l1(), 0.5, 0.1);
holds("the largest error is larger", refined.error().max() > widened.error().max());
near("the ratio of the steps", (double) refined.steps() / widened.steps(), 6, 0);
