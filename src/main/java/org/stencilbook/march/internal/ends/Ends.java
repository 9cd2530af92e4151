package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stencilbook.equation.Axis;
import org.stencilbook.march.internal.Note;

/**
 * The two ends of a bounded axis, as the stepper sees them. Each kind also gives its loops what
 * they need beyond the grid: rows of weights, or ghost values.
 */
public interface Ends {
  /** The axis that they end. */
  Axis axis();

  /** How the boundary sets one of them after a step to this time, unless it is stepped. */
  Optional<EndPoint> endPoint(boolean left, double time);

  /** The weights in the mass, in cells, of the points from one end inward. The others have 1. */
  double[] quadrature(boolean left);

  /** The mass that has come in by this time but is on no point yet, in cells of each line. */
  default double pending(double time) {
    return 0;
  }

  /** Whether the flux through both is given. */
  boolean isClosed();

  /** The power of Δx at which the error that stems from here falls. */
  int slope();

  /** What the user should know about these ends. */
  List<Note> notes();

  /** Sets the end points that are not stepped. */
  static void impose(List<? extends Ends> all, int[] shape, double[] u, double time) {
    List<EndPoint> points = new ArrayList<>();
    for (Ends ends : all) {
      ends.endPoint(true, time).ifPresent(points::add);
      ends.endPoint(false, time).ifPresent(points::add);
    }
    EndPoint.set(points, shape, u);
  }
}
