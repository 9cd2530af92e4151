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

// answer 1
for (int m = 2; m <= 20; m++) {
  int derivative = m;
  var found = further.entries().stream().filter(e -> e.derivative() == derivative).map(e -> e.sign() + ":" + (e.stencil().first() + derivative)).collect(Collectors.toSet());
  int sign = m % 4 == 1 || m % 4 == 2 ? 1 : -1;
  holds("the conjecture at m = " + m, found.equals(m % 2 == 1 ? Set.of(sign + ":1", -sign + ":-1") : Set.of(sign + ":-1", sign + ":0", sign + ":1")));
}

// answer 2
// says: 20                   -2, -1, 0, 1, 2
for (int m = 3; m <= 20; m++) {
  int derivative = m;
  near("the stable stencils at m = " + m, wider.entries().stream().filter(e -> e.derivative() == derivative).count(), m % 2 == 1 ? 2 : m < 6 ? 3 : 5, 0);
}

// answer 3
near("the worst wave", oneSided.stability().worst(0.01).theta(), Math.PI, 1e-6);
near("its factor", oneSided.stability().worst(0.01).factor(), 1 + 0.8 / 3 + 8e-4, 1e-12);
holds("the other is stable", leaning.stability().contains(0.01));
