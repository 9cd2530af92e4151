// shows: 3 image/png
// shows: 1 image/gif
for (int n = 1; n <= 3; n++) {
  near("the slope of order " + n, studies[n - 1].slope().getAsDouble(), 2 * n, 0.2);
}
near("the heat", kept.mass(), kept.initial().mass(), 1e-14);
holds("the cooled rod loses heat", cooled.mass() < 0.7 * kept.mass());
