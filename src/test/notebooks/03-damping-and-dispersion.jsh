// shows: 5 image/png
// shows: 4 text/latex
// shows: 1 text/html
// Upwind has |g|² = 1 - 4 |ν| (1 - |ν|) sin²(θ/2).
near("what upwind keeps", Math.pow(upwind.dispersion(nu).gain(Math.PI / 50), 6250), Math.pow(1 - 0.64 * Math.pow(Math.sin(Math.PI / 100), 2), 3125), 1e-10);
near("Lax–Wendroff's μ₃", lax.modifiedEquation(3).coefficient(3).at(nu), -nu * (nu * nu - 1) / 6, 1e-15);
near("Beam–Warming's μ₃", beam.modifiedEquation(3).coefficient(3).at(nu), -nu * (nu + 1) * (nu + 2) / 6, 1e-15);
holds("Lax–Wendroff lags, and Beam–Warming leads", lax.dispersion(nu).phaseSpeedRatio(0.5) < 1 && beam.dispersion(nu).phaseSpeedRatio(0.5) > 1);
