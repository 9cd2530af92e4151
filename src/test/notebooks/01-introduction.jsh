// shows: 2 text/latex
// shows: 5 image/png
// shows: 3 text/html
// says: A slider from cfl = 0.2 to cfl = 1.2
// says: Run cfl(double
// says: stable only up to 1. Use dt ≤ 0.1
near("the steps", run.steps(), 1250, 0);
near("the mass", run.mass(), 0.5 * Math.sqrt(Math.PI), 1e-12);
// Upwind adds a variance of |ν|(1 - |ν|) Δx² in each step, to the pulse's 1/8.
near("upwind's peak", upwind.field().max(), Math.sqrt(0.125 / (0.125 + 1250 * 0.16 * 0.01)), 1e-3);
near("the slope", study.slope().getAsDouble(), 5, 0.05);
// g(π) = 1.097, so 400 steps raise an error of about 1e-17 by 1e16: enough to see beside the pulse.
near("the decimal exponent of the zigzag", Math.log10(-unstable.field().min()), -1, 1);

// answer 1
// says: [1.0, 0.0]
near("the distance from the start, after whole laps", shifted.field().distance(shifted.initial()).max(), 0, 1e-12);

// answer 2
// says: [0, 1]
// |g|² = 1 - 4 ν (1 - ν) sin²(θ/2).
holds("only waves that move left are stable", ahead.contains(1) && !ahead.contains(-0.01) && !ahead.contains(1.01));

// answer 3
near("the overshoot", free.field().max(), 1.076, 0.004);
holds("the limited run keeps its range", held.field().min() > -1e-3 && held.field().max() < 1.001);
