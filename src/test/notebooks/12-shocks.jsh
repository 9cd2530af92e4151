// shows: 6 image/png
// shows: 1 image/gif
near("the standing jump's error", standing.error().l1(), 1, 1e-3);
holds("the fixed stencil rings", ringing.field().max() > 2.02);
holds("the fan is right to within a cell", fan.error().l1() < line.spacing());
// The mass is 2 (2 + s) - (2 - s) for a shock at s.
near("the shock's place", (shock.mass() - 2) / 3, 0.5, 1e-12);
near("the shock's top", shock.field().max(), 2, 0.003);
near("the slope", smooth.slope().getAsDouble(), 5, 0.2);
near("the density at the light at t = 1", traffic.frames().get(50).field().value(300), 0.5, 0.01);
holds("the flood is right to within a cell", flood.error().l1() < line.spacing());
near("the tall soliton's height", race.field().max(), 2, 0.05);

// answer 1
near("the overshoot", free.field().max(), 2.125, 0.01);
near("the limited top", held.field().max(), 2, 1e-3);

// answer 2
near("the time", traffic.frames().get(50).time(), 1, 1e-12);
near("the cars", passed, 0.25, 2e-3);

// answer 3
near("the distance from the fan", opened.error(x -> Math.max(-1, Math.min(1, x))).l1(), 0, 0.1);
near("the distance from the front", rounded.error(x -> 0.5 - 1.5 * Math.tanh(75 * (x - 0.5))).max(), 0, 0.01);
