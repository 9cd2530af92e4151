// shows: 7 text/latex
// shows: 3 image/png
// says: 45/136
// says: 315/1024
// says: 0.841
// says: 1.015
for (var row : referenceRows("diffusion-limits.csv")) {
  int n = Integer.parseInt(row.get("order"));
  near("order " + n, limits.doubleColumn("limit").getDouble(n - 1), Double.parseDouble(row.get("limit")), 1e-11);
  near("widened " + n, widened(n).stability().limit(), Double.parseDouble(row.get("limit_with_first_power_only")), 1e-11);
}
for (int n = 1; n <= 4; n++) {
  near("the slope of order " + n, studies[n - 1].slope().getAsDouble(), 2 * n, 0.1);
}
near("the first order's g at θ = π", heat.dispersion(0.6).real(Math.PI), 1 - 4 * 0.6, 1e-12);
for (int n : new int[] {2, 4}) {
  holds("order " + n + " keeps g between 0 and 1", IntStream.rangeClosed(1, 100).mapToDouble(i -> heat.order(n).dispersion(0.6).real(Math.PI * i / 100)).allMatch(g -> g > 0 && g < 1));
}

// answer 1
near("the slope", lucky.slope().getAsDouble(), 4, 0.02);

// answer 2
near("the dip", dipped.field().min(), -1.0 / 300, 1e-15);

// answer 3
near("order 1", work.getDouble(0), 3 / 0.5, 1e-12);
near("order 2", work.getDouble(1), 5 / (2.0 / 3), 1e-12);
near("order 10", work.getDouble(9), 10, 0.5);
near("the least", work.min(), 6, 1e-12);
