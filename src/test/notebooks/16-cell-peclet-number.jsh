// shows: 4 image/png
// shows: 1 text/latex
// says: [true, true, false]
double steadyState(double r, int cells, int j) {
  return (Math.pow(r, j - cells) - Math.pow(r, -cells)) / (1 - Math.pow(r, -cells));
}
for (int j = 0; j <= 20; j++) {
  near("the centred layer", coarse.value(j), steadyState(-7.0 / 3, 20, j), 1e-6);
  near("the upwind layer", smeared.value(j), steadyState(6, 20, j), 1e-6);
}
for (int i = 0; i <= 20; i++) {
  for (int j = 0; j <= 10; j++) {
    holds("the region", region.contains(-i / 16.0, j / 16.0) == (i * i <= 32 * j && j <= 8));
  }
}
near("the downstream weight", centred.weights(-0.25, 0.05)[2], -0.075, 1e-15);
// On 400 cells, P = 1/4.
for (var root : Map.of(0, 9.0 / 7, 1, 1.25).entrySet()) {
  near("the error on 400 cells", studies[root.getKey()].levels().get(5).error().max(), IntStream.range(0, 40).mapToDouble(j -> Math.abs(Math.pow(root.getValue(), -j) - Math.exp(-j / 4.0))).max().getAsDouble(), 1e-6);
}
near("the centred slope", studies[0].slope().getAsDouble(), 2, 0.1);
near("upwind's slope", studies[1].slope().getAsDouble(), 1, 0.1);

// answer 1
// says: 0.02
for (int cells : new int[] {10, 20, 50, 100}) {
  double longest = Math.min(0.02, 50.0 / (cells * cells));
  holds("just below the limit", region.contains(-0.999 * longest * cells, 0.00999 * longest * cells * cells));
  holds("just above it", !region.contains(-1.001 * longest * cells, 0.01001 * longest * cells * cells));
}

// answer 2
// says: false
near("the factor", upwind.stability().worst(-0.75, 0.25).factor(), 1.5, 1e-12);
holds("the edge", upwind.stability().contains(-0.5, 0.25) && !upwind.stability().contains(-0.5, 0.2501));

// answer 3
near("the error", fitted.error().max(), 0, 1e-12);
