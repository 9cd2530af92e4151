// shows: 5 image/png
// says: a higher order such as order(3)
// says: cannot hold the start
// says: maximum principle
// The equation conserves the integral of u², which is π.
holds("the first run is damped", Math.pow(first.error(x -> 0).l2(), 2) < 0.7 * Math.PI);
near("the better run's integral of u²", Math.pow(better.error(x -> 0).l2(), 2), Math.PI, 0.03);
near("its crest over the better one", first.field().max() / better.field().max(), 0.5, 0.06);
holds("the better run has no warnings", better.warnings().isEmpty());
for (int order : List.of(1, 3, 5, 7)) {
  var run = carried(order, bell);
  near("the estimate over the error", run.estimatedError().max() / run.error(x -> bell.at(x - 0.4)).max(), 1, 0.2);
}
holds("the spike is not in the run", spiked.field().distance(carried(5, bell).field()).max() < 1e-9);
holds("the limited run has no warnings", limited.warnings().isEmpty());
holds("its edges are far off", limited.error(x -> box.at(x - 0.4)).max() > 0.1);
near("the slope of the box", boxes.slope().getAsDouble(), 1, 0.05);
near("its expected slope", boxes.expectedSlope(), 1, 0);

// answer 1
near("the slope", halves.slope().getAsDouble(), 2, 0.05);

// answer 2
near("the first run's share", kept(first), 0.41, 0.005);
near("the better run's share", kept(better), 1, 1e-3);

// answer 3
near("the first guess", needed(first), 500, 30);
near("the second guess", needed(finer), 870, 20);
holds("128 points still have a warning", !finer.warnings().isEmpty());
near("the steps on four times the points", (double) finer.steps() / first.steps(), 64, 0.5);
near("the steps on 870 points, in millions", finer.steps() * Math.pow(870 / 128.0, 3) / 1e6, 8, 0.2);
holds("the better run's steps", better.steps() < 7000);

// answer 4
holds("no warning", gone.warnings().isEmpty());
near("the distance from 0", gone.error(x -> 0).max(), 0, 1e-9);
