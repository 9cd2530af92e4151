// shows: 4 image/png
// shows: 1 text/latex
// The drum's modes are sin(mπx) sin(nπy), and the stroke's coefficients are those of a Gaussian.
double modes(double x, double y) {
  double sum = 0;
  for (int m = 1; m <= 50; m++) {
    for (int n = 1; n <= 50; n++) {
      double pitch = PI * hypot(m, n);
      sum += 4 * PI * 0.0036 * exp(-0.0009 * pitch * pitch) * sin(0.35 * m * PI) * sin(0.4 * n * PI) * sin(0.9 * pitch) / pitch * sin(m * PI * x) * sin(n * PI * y);
    }
  }
  return sum;
}
near("the drum along y = 1/2", IntStream.rangeClosed(0, 80).mapToDouble(i -> abs(drum.value(i, 40) - modes(i / 80.0, 0.5))).max().getAsDouble(), 0, 0.02 * drum.field().max());
near("the drum's energy", drum.select("u_t^2 + |grad u|^2").mass() / (PI * 0.0036 / 2), 1, 0.01);
// Source and receivers have mirror images above the surface, so on average the echo goes from y = 0 to y = 0.
var traces = Tables.probes(shot);
for (int k : new int[] {0, 40}) {
  var late = traces.where(traces.doubleColumn("t").isGreaterThan(0.62));
  var power = late.doubleColumn(81 + k).square();
  near("the time of the echo at receiver " + k, power.multiply(late.doubleColumn("t")).sum() / power.sum(), 0.12 + hypot(1, k / 80.0) / 1.5, 0.01);
}
// A barrier of width 1 passes 1 / (1 + V² sinh²(κ) / (k κ)²), with κ² = 2 V - k².
double passes(double k) {
  double kappa = sqrt(abs(5 - k * k));
  return 1 / (1 + pow(2.5 * (k * k < 5 ? sinh(kappa) : sin(kappa)) / (k * kappa), 2));
}
double band = IntStream.rangeClosed(-60, 60).mapToDouble(i -> passes(2 + i / 100.0) * exp(-i * i / 200.0)).sum() / sqrt(200 * PI);
near("a single wave's share", passes(2), 0.317, 5e-4);
near("the band's share", band, 0.319, 5e-4);
near("the share that tunnels", tunnelled, band, 3e-3);
near("the total probability", packet.select("|psi|^2").mass(), sqrt(50 * PI), 1e-3);
