// shows: 5 image/png
// shows: 4 text/latex
// shows: 1 text/html
// Upwind has |g|² = 1 - 4 |ν| (1 - |ν|) sin²(θ/2).
near("what upwind keeps", Math.pow(upwind.dispersion(nu).gain(Math.PI / 50), 6250), Math.pow(1 - 0.64 * Math.pow(Math.sin(Math.PI / 100), 2), 3125), 1e-10);
near("Lax–Wendroff's μ₃", lax.modifiedEquation(3).coefficient(3).at(nu), -nu * (nu * nu - 1) / 6, 1e-15);
near("Beam–Warming's μ₃", beam.modifiedEquation(3).coefficient(3).at(nu), -nu * (nu + 1) * (nu + 2) / 6, 1e-15);
holds("Lax–Wendroff lags, and Beam–Warming leads", lax.dispersion(nu).phaseSpeedRatio(0.5) < 1 && beam.dispersion(nu).phaseSpeedRatio(0.5) > 1);

// answer 1
near("the coefficient at ν = -1.6", beam.modifiedEquation(3).coefficient(3).at(-1.6), 1.6 * -0.6 * 0.4 / 6, 1e-15);
holds("the waves lag", beam.dispersion(-1.6).phaseSpeedRatio(0.5) < 1);

// answer 2
// says: [-1, -1/2, 0]
holds("no wave has a phase error", DoubleStream.of(0.1, 1, 2, 3).allMatch(theta -> Math.abs(upwind.dispersion(-0.5).phaseError(theta)) < 1e-14));

// answer 3
// g = R - i I, with R = 1 - ν² (1 - cos θ) and I = |ν| sin θ. The velocity is the derivative of atan(I / R).
double re = 1 - 0.64 * (1 - Math.cos(Math.PI / 6));
near("the lag", lag, 37.5 * (0.8 - (0.8 * Math.cos(Math.PI / 6) * re + 0.4 * 0.32) / (re * re + 0.16)), 1e-9);
near("the middle", middle, -1.2, 0.05);
