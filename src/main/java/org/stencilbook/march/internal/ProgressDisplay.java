package org.stencilbook.march.internal;

import java.time.Duration;

/** Draws the progress of one long run. {@link Progress} decides when. */
public interface ProgressDisplay {
  /** Shows the share that is done, from 0 to 1, and the time that the rest will take. */
  void update(double fraction, Duration left);

  /** Removes what was shown. */
  void close();
}
