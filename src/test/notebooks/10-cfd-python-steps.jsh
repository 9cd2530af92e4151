// shows: 5 image/png
// shows: 3 text/html
// At |ν| = 1/2 upwind averages neighbours, so point 27 gets the binomial weights 7 to 17 of 25.
near("the melted hat", step1(Scheme.upwind()).value(27), 1 + 32582720.0 / 33554432, 1e-14);
holds("order 5 has a third of the error", step5(5).error().l1() < step5(1).error().l1() / 3);
near("the heat scheme's sine", rods.get(0).value(2) - 1, Math.pow(1 - 0.8 * Math.pow(Math.sin(Math.PI / 10), 2), 20) * Math.sin(0.4 * Math.PI), 1e-14);
holds("order 3 gains two digits", plates.get(2).error().max() < plates.get(0).error().max() / 100);
