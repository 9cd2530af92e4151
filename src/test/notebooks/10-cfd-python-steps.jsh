// shows: 5 image/png
// shows: 3 text/html
// At |ν| = 1/2 upwind averages neighbours, so point 27 gets the binomial weights 7 to 17 of 25.
near("the melted hat", step1(Scheme.upwind()).value(27), 1 + 32582720.0 / 33554432, 1e-14);
var blurred = step5(1).error();
var sharp = step5(5).error();
near("order 5's share of the L1 error", sharp.l1() / blurred.l1(), 1.0 / 3, 0.04);
near("order 5's share of the L2 error", sharp.l2() / blurred.l2(), 0.5, 0.05);
holds("the largest error falls by less than a quarter", sharp.max() > 0.75 * blurred.max() && sharp.max() < blurred.max());
// Far from the ends, the middle of the hat is 1 + erf(1/4 / sqrt(4 D t)), and erf(1.25) = 0.9229.
near("the series", series(0.75, 1.0 / 30), 1.9229, 1e-4);
near("order 3's share of the hat's error", hats.get(1).error().l1() / hats.get(0).error().l1(), 1, 0.05);
near("the heat scheme's sine", rods.get(0).value(2) - 1, Math.pow(1 - 0.8 * Math.pow(Math.sin(Math.PI / 10), 2), 20) * Math.sin(0.4 * Math.PI), 1e-14);
holds("order 3 gains two digits", plates.get(2).error().max() < plates.get(0).error().max() / 100);

// answer 1
// Each of two jumps spreads to a variance of t Δx / 2, which is an L1 error of sqrt(t Δx / π).
near("the cells", enough, 2 * 0.625 / (Math.PI * Math.pow(target / 2, 2)), 40);
near("the points", enough + 1, 201, 0);

// answer 2
near("the distance from the fan and the shock", steepened.error(x -> x > 1.75 ? 1 : Math.max(1, Math.min(2, (x - 0.5) / 0.5))).l1(), 0, 0.015);

// answer 3
near("the error", hurried.error().max(), 4e-4, 2e-5);
near("its ratio to that of short steps", hurried.error().max() / plates.get(2).error().max(), 40, 2);
holds("a twentieth of order 1's", hurried.error().max() < plates.get(0).error().max() / 20);
near("the steps", hurried.steps(), Math.ceil(5 * 0.25 / 0.8), 0);
