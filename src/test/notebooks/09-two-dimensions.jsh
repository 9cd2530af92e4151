// shows: 4 image/png
// shows: 1 text/latex
// says: corners
near("the peak", fifth.value(80, 40), 0.01 / 0.0196, 1e-3);
near("the mass", run.mass(), Math.PI * 0.01, 1e-8);
near("the cloud's mass", cloud.mass(), Math.pow(Math.PI * 0.04, 1.5), 1e-10);

// answer 1
near("the slope", study.slope().getAsDouble(), 3, 0.3);

// answer 2
holds("no note on corners", insulated.notes().stream().noneMatch(note -> note.contains("corner")));
near("the difference between the wall and the middle", insulated.field().slice(Axis.Y, 0).distance(insulated.field().slice(Axis.Y, 0.5)).max(), 0, 1e-10);

// answer 3
// shows: 1 image/gif
near("the peak", moving.value(80, 40), 0.01 / 0.0196, 0.02);
