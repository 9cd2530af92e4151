package org.stencilbook.march.internal.ends;

import java.util.List;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;

/**
 * The two ends of a bounded axis, as the stepper sees them. Each kind also gives its loops what
 * they need beyond the grid: rows of weights, or ghost values.
 */
public interface Ends {
  /** Gives the end points that are not stepped their values at this time. */
  void impose(Storage storage, double time);

  /** The power of Δx at which the error that stems from here falls. */
  int slope();

  /** What the user should know about these ends. */
  List<Note> notes();
}
