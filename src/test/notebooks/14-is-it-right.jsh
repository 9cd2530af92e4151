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
