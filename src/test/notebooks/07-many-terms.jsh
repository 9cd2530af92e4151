// shows: 2 text/latex
// shows: 4 image/png
// says: ill-posed
near("the point at x = 5.92", third.value(62), Math.sqrt(0.25 / 0.73) * Math.exp(-0.08 * 0.08 / 0.73), 0.01);
holds("the dispersive slope is 4 or more", dispersive.slope().getAsDouble() > 3.9);
holds("the pattern follows its Fourier modes", pattern.error().max() < 1e-3 * pattern.field().max());

// answer 1
near("the mass", decayed.mass(), 0.5 * Math.sqrt(Math.PI) * Math.exp(-0.6), 1e-12);

// answer 2
// says: Use dt ≤ 0.2569
// Leonard's factor, with c = dt / dx, s = D dt / dx², and d = 2 cos θ - 2.
DoubleUnaryOperator largest = dt -> IntStream.rangeClosed(1, 500).mapToDouble(i -> {
  double theta = PI * i / 500, c = dt / 0.16, s = 0.02 * dt / 0.0256, d = 2 * cos(theta) - 2, third = c * (1 - c * c - 6 * s) / 6;
  return hypot(1 + (s + c * c / 2) * d + third * d * (1 - cos(theta)), (third * d - c) * sin(theta));
}).max().getAsDouble();
holds("the limit is between 0.256 and 0.258", largest.applyAsDouble(0.256) <= 1 && largest.applyAsDouble(0.258) > 1);

// answer 3
near("Lax–Wendroff's dispersion", -Scheme.laxWendroff().modifiedEquation(3).coefficient(3).at(-0.8) * 0.001 / 0.08, 0.0006, 1e-15);
// Behind a jump, the integral of Airy's function overshoots by 0.274.
holds("the equation overshoots", rippled.field().max() > 1.2);
holds("the scheme overshoots", lagging.field().max() > 1.1);
