// shows: 4 image/png
// shows: 3 text/html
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
