// shows: 3 text/html
// shows: 1 image/png
// says: doubles in
for (var row : referenceRows("stable-stencils.csv")) {
  var atlas = Map.of("2", second, "3", third).get(row.get("order"));
  if (atlas != null) {
    holds("the atlas has " + row, atlas.entries().stream().anyMatch(e ->
        row.get("m").equals("" + e.derivative()) && row.get("from").equals("" + e.stencil().first())
            && Math.abs(e.signedLimit() - Double.parseDouble(row.get("signed_limit"))) < 1e-11));
  }
}
// The pattern that the lesson states: 4 stencils for m = 1, 2 for other odd m, and 3 for even m.
near("the stencils of order 2", second.entries().size(), 4 + 4 * 2 + 5 * 3, 0);
holds("none is shifted further than a cell", second.entries().stream().allMatch(e -> Math.abs(e.shift()) <= 1));
near("the stencils of order 3", third.entries().size(), 5 * 2 + 2 * 3 + 3 * 5, 0);
