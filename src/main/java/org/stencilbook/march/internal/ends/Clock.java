package org.stencilbook.march.internal.ends;

/** Tells boundary data at what time each step of the current batch starts. */
public final class Clock {
  private double start;
  private double dt;

  /** Step 0 starts at this time. */
  public void set(double time, double step) {
    start = time;
    dt = step;
  }

  double at(long step) {
    return start + step * dt;
  }
}
