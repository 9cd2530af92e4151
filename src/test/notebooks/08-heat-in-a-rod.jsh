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

// answer 1
var swing = Tables.probes(quick.resume().probe("u", 0.1).until(3.25)).doubleColumn(1);
near("the swing at x = 0.1", swing.range() / 2, Math.exp(-2 * k * 0.1), 1e-3);

// answer 2
near("the distance from the line", sloped.error(x -> x).max(), 0, 1e-11);

// answer 3
// u = exp(i ω t + λ x) needs 0.1 λ² - 0.5 λ = i ω.
double fading = (0.5 - Math.sqrt((Math.hypot(0.25, 0.4 * omega) + 0.25) / 2)) / 0.2;
near("the swing at x = 0.5", Tables.probes(open.resume().until(8).resume().probe("u", 0.5).until(9)).doubleColumn(1).range() / 2, Math.exp(0.5 * fading), 3e-3);
near("which is 18%", Math.exp(0.5 * fading), 0.18, 0.005);
near("and without the flow", Math.exp(-0.5 * k), 0.06, 0.005);
near("the ends' difference at x = 0.5", closed.value(40), open.value(40), 2e-3);
