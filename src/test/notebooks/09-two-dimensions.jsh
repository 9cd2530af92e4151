// shows: 4 image/png
// shows: 1 text/latex
// says: corners
near("the peak", fifth.value(80, 40), 0.01 / 0.0196, 1e-3);
near("the mass", run.mass(), Math.PI * 0.01, 1e-8);
near("the cloud's mass", cloud.mass(), Math.pow(Math.PI * 0.04, 1.5), 1e-10);
