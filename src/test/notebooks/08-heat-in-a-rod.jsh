// shows: 3 image/png
// shows: 1 image/gif
for (int n = 1; n <= 3; n++) {
  near("the slope of order " + n, studies[n - 1].slope().getAsDouble(), 2 * n, 0.2);
}
near("the heat", kept.mass(), kept.initial().mass(), 1e-14);
// The cooled rod's modes are cos(μx), with μ tan μ = 2.
near("the cooled rod's heat", cooled.mass(), DoubleStream.of(1.076874, 3.643597, 6.578334)
    .map(mu -> 0.1 * Math.sqrt(Math.PI) * Math.exp(-mu * mu * (0.0025 + 0.1)) * Math.cos(0.7 * mu)
        * Math.sin(mu) / mu / (0.5 + Math.sin(2 * mu) / (4 * mu))).sum(), 1e-4);
for (int n = 1; n <= 3; n++) {
  var levels = studies[n - 1].levels();
  near("order " + n + "'s slope from 20 to 40 cells", Math.log(levels.get(1).error().max() / levels.get(2).error().max()) / Math.log(2), 2 * n, 0.2);
}
