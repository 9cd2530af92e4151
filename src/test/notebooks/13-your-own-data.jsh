// shows: 3 image/png
// shows: 1 text/html
// says: import numpy
near("the peak in the file", measured.at(2), 0.9, 0);
near("the dye that is left", afternoon.mass(), afternoon.initial().mass() * Math.exp(-0.3), 1e-3);
near("the reread run's distance", evening.field().distance(reread.field()).max(), 0, 0);
holds("the figures are saved", Files.size(folder.resolve("river.pdf")) > 0 && Files.size(folder.resolve("river.png")) > 0);
holds("order 5 on 25 points beats order 3 on 100", sweep.doubleColumn("max error").getDouble(8) < sweep.doubleColumn("max error").getDouble(5));

// answer 1
// says: line 7
near("the whole file still reads", Tables.readProfile(file, "km", "dye").at(2.5), 0.55, 0);

// answer 2
// The trapezoids under the file's points.
near("the dye that is left", afternoon.mass(), (0.01 + 0.0925 + 0.3125 + 0.3625 + 0.4025 + 0.28 + 0.05) * Math.exp(-0.3), 2e-3);

// answer 3
for (int row = 0; row < 8; row++) {
  holds("only centred stencils fail, and only at 1.2", leaning.column("max error").isMissing(row) == (row < 4 && leaning.doubleColumn("cfl").get(row) > 1));
}
