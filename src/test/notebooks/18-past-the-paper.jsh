// shows: 4 image/png
// says: matched on 5 points
// 2 + ν² δ² + ν² (ν² - 1) δ⁴ / 12, at ν = 1/2.
holds("the even part", Arrays.equals(byHand, new double[] {-1.0 / 64, 5.0 / 16, 45.0 / 32, 5.0 / 16, -1.0 / 64}));
near("the string, turned over", plucked.error(x -> -Math.min((1 - x) / 0.3, x / 0.7)).max(), 0, 1e-13);
for (int n = 1; n <= 3; n++) {
  near("the slope of order " + n, studies[n - 1].slope().getAsDouble(), 2 * n, 0.35);
}
for (int grid = 0; grid < 3; grid++) {
  holds("the matched wave has the smaller error", waves.doubleColumn("error").get(grid) < waves.doubleColumn("error").get(grid + 3) / 2);
  holds("with a varying speed it has the larger", speeds.doubleColumn("error").get(grid) > speeds.doubleColumn("error").get(grid + 3));
  near("the errors of diffusion, in powers of 10", Math.log10(fronts.doubleColumn("error").get(grid) / fronts.doubleColumn("error").get(grid + 3)), 0, 0.5);
}

// answer 1
near("the limit", leapfrog.stability().limit(), 1, 1e-15);
near("the middle weight at ν = 1/2", leapfrog.coefficient(0, 0).at(0.5), 1.5, 1e-15);

// answer 2
// says: fell back to first order
holds("it stays in its range", jump.field().min() > -0.01 && jump.field().max() < 1.01);
near("its mass", jump.mass(), 0.5, 1e-14);

// answer 3
// says: cannot be differentiated
near("the slope, with D as text", Scheme.of("u_t = (D(u) u_x)_x").where("D(u)", "1 + u^2").matched().on(Grid.periodic(0, 1, 32)).from("sin(2 pi x)").steps(1).expectedSlope(), 6, 0);
