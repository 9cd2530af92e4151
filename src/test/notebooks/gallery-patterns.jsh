// shows: 4 image/png
// shows: 2 text/latex
near("Fisher's wave", invasion.error(x -> Math.pow(1 + Math.exp(x / Math.sqrt(6) - 40.0 / 3), -2)).max(), 0, 2e-4);
// The resistances of the layers, 0.2 / 0.8 and 0.1 / 0.04, are in series.
double flux = 25 / (0.25 + 2.5);
near("the steady wall", steady.error(x -> x < 0.2 ? 20 - flux * x / 0.8 : -5 + flux * (0.3 - x) / 0.04).max(), 0, 1e-4);
// After an hour the brick is still as good as endless: T = -5 + 25 erfc(x / sqrt(4 k t / C)), and erfc(0.57054) = 0.41974.
near("the brick at 5 cm", cold.until(3600).value(10), -5 + 25 * 0.41974, 0.01);
// Diffusion and the reaction drop out of the integral of u + v.
var books = Tables.probes(labyrinth.resume().integral("u + v").integral("F (1 - u) - (F + k) v").dt(0.1).steps(2));
near("Gray–Scott's balance", (books.doubleColumn(1).get(2) - books.doubleColumn(1).get(0)) / 0.2, books.doubleColumn(2).get(1), 1e-4);
near("the share of the box that the labyrinth covers", labyrinth.select("v > 0.2").mass() / (96 * 96), 0.5, 0.2);
near("the alloy's mass", alloy.mass(), alloy.initial().mass(), 1e-10);
near("one phase", alloy.field().max(), 1, 0.1);
near("the other phase", alloy.field().min(), -1, 0.1);
var energies = alloy.select("(u^2 - 1)^2 / 4 + |grad u|^2 / 2").frames().stream().map(frame -> frame.field().mass()).toList();
holds("the free energy falls", energies.get(0) > energies.get(1) && energies.get(1) > energies.get(2));
