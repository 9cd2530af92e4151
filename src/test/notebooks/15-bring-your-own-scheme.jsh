// shows: 7 text/latex
// shows: 2 image/png
holds("leapfrog's equation", leapfrog.equation().equals(Scheme.advection().equation()));
holds("its orders", leapfrog.consistency().orderInTime() == 2 && leapfrog.consistency().orderInSpace() == 2);
holds("the slip doubles the speed", slipped.equation().equals(Scheme.advection(2).equation()));
holds("the ends are open", leapfrog.stability().contains(-0.999999) && !leapfrog.stability().contains(-1));
near("the root that leaves the circle", leapfrog.stability().worst(-1.05).factor(), 1.05 + Math.sqrt(1.05 * 1.05 - 1), 1e-9);
near("leapfrog's μ₃", leapfrog.modifiedEquation(4).coefficient(3).at(-0.8), -0.8 * 0.36 / 6, 1e-15);
holds("it has no μ₄", leapfrog.modifiedEquation(4).coefficient(4).isZero());
holds("Richardson's is never stable", richardson.stability().limit() == 0);
holds("the other two always are", Double.isInfinite(dufort.stability().limit()) && Double.isInfinite(crank.stability().limit()));
holds("DuFort–Frankel is conditional", dufort.consistency().isConditional() && !crank.consistency().isConditional());
for (int points : new int[] {32, 64, 128}) {
  double half = 0.5 * points * Math.pow(Math.sin(Math.PI / points), 2);
  near("Crank–Nicolson's sine", cooled(crank, points).field().max(), Math.pow((1 - half) / (1 + half), points / 4), 1e-12);
  holds("DuFort–Frankel is far off", cooled(dufort, points).error().max() > 0.1);
}
near("Crank–Nicolson's gain", cooled(crank, 64).error().max() / cooled(crank, 128).error().max(), 4, 0.1);

// answer 1
near("the limit", blended.where("theta", 0.25).stability().limit(), 1, 0);
holds("no limit at 1/2", Double.isInfinite(blended.where("theta", 0.5).stability().limit()));

// answer 2
holds("it is only conditionally consistent", friedrichs.consistency().isConditional());
near("the peak after 125 steps", lap(friedrichs).field().max(), Math.sqrt(0.125 / (0.125 + 125 * 0.36 * 0.01)), 3e-3);
near("the peak after 1,000 steps", dawdling.field().max(), Math.sqrt(0.125 / (0.125 + 1000 * 0.99 * 0.01)), 3e-3);

// answer 3
near("the distance from Fromm's", lap(mean).field().distance(lap(Scheme.classic("Fromm")).field()).max(), 0, 1e-13);
near("the limit", mean.stability().limit(), 1, 0);
near("the third derivative", mean.modifiedEquation(3).coefficient(3).at(-0.8), 0.8 * 0.2 * -0.6 / 12, 1e-15);
near("the slope at -1/2", mean.accuracy().slopeAt(-0.5), 3, 0);

// answer 4
holds("the same equation", pointwise.equation().equals(conserving.equation()));
near("the first one's move", shock(pointwise).field().distance(shock(pointwise).initial()).max(), 0, 0);
near("the second one's gain of mass", shock(conserving).mass() - shock(conserving).initial().mass(), 0.5, 1e-12);
