package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.stencilbook.equation.Axis;
import org.stencilbook.internal.Lines;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;

/**
 * The two ends of a bounded axis, as the stepper sees them. Each kind also gives its loops what
 * they need beyond the grid: rows of weights, or ghost values.
 */
public interface Ends {
  /** The axis that they end. */
  Axis axis();

  /** The value that the boundary gives one of them at this time, if it gives one. */
  OptionalDouble held(boolean left, double time);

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

  /** Sets the points whose values are given. Where two such sides meet, their mean holds. */
  static void impose(List<? extends Ends> all, int[] shape, double[] u, double time) {
    List<Side> sides = new ArrayList<>();
    double[] values = new double[2 * all.size()];
    for (Ends ends : all) {
      for (Side side : Side.of(ends.axis())) {
        OptionalDouble value = ends.held(side.left(), time);
        if (value.isPresent()) {
          values[sides.size()] = value.getAsDouble();
          sides.add(side);
        }
      }
    }
    for (Side side : sides) {
      for (int line = Lines.count(shape, side.axis().index()) - 1; line >= 0; line--) {
        int index = side.index(shape, line, 0);
        double sum = 0;
        int count = 0;
        for (int s = 0; s < sides.size(); s++) {
          if (sides.get(s).holds(shape, index)) {
            sum += values[s];
            count++;
          }
        }
        u[index] = sum / count;
      }
    }
  }
}
