// shows: 2 text/latex
// shows: 4 image/png
// says: ill-posed
near("the point at x = 5.92", third.value(62), Math.sqrt(0.25 / 0.73) * Math.exp(-0.08 * 0.08 / 0.73), 0.01);
holds("the dispersive slope is 4 or more", dispersive.slope().getAsDouble() > 3.9);
holds("the pattern follows its Fourier modes", pattern.error().max() < 1e-3 * pattern.field().max());
