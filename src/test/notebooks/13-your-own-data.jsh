// shows: 3 image/png
// shows: 1 text/html
// says: import numpy
near("the peak in the file", measured.at(2), 0.9, 0);
near("the dye that is left", afternoon.mass(), afternoon.initial().mass() * Math.exp(-0.3), 1e-3);
near("the reread run's distance", evening.field().distance(reread.field()).max(), 0, 0);
holds("the figures are saved", Files.size(folder.resolve("river.pdf")) > 0 && Files.size(folder.resolve("river.png")) > 0);
holds("order 5 on 25 points beats order 3 on 100", sweep.doubleColumn("max error").getDouble(8) < sweep.doubleColumn("max error").getDouble(5));
