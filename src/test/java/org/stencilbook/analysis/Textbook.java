package org.stencilbook.analysis;

import static org.stencilbook.derive.internal.Recurrence.nu;
import static org.stencilbook.derive.internal.Recurrence.u;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.derive.internal.Recurrence.Nu;
import org.stencilbook.equation.Axis;
import org.stencilbook.exact.internal.MultiPoly;

/** The classic schemes as recurrences, put together by hand. */
final class Textbook {
  static final MultiPoly NU = nu(0);
  static final MultiPoly HALF = number(1, 2);
  static final MultiPoly TWO = number(2, 1);

  /** u[j+1] - u[j-1], and u[j+1] - 2 u[j] + u[j-1]. */
  static final MultiPoly CENTRED = u(0, 1).subtract(u(0, -1));

  static final MultiPoly SECOND = u(0, 1).add(u(0, -1)).subtract(TWO);

  static final MultiPoly FORWARD = u(1).subtract(u(0));
  static final MultiPoly LEAP = u(1).subtract(u(-1));
  static final MultiPoly MEAN = u(1).add(u(0)).multiply(HALF);

  static final Subject FTCS = advection(FORWARD, CENTRED.multiply(HALF));
  static final Subject LEAPFROG = advection(LEAP, CENTRED);
  static final Subject LAX_FRIEDRICHS =
      advection(FORWARD.subtract(SECOND.multiply(HALF)), CENTRED.multiply(HALF));
  static final Subject RICHARDSON = heat(LEAP, SECOND.multiply(TWO));
  static final Subject DUFORT_FRANKEL =
      heat(LEAP, u(0, 1).add(u(0, -1)).subtract(u(1)).subtract(u(-1)).multiply(TWO));
  static final Subject CRANK_NICOLSON = heat(FORWARD, SECOND.multiply(MEAN));
  static final Subject BACKWARD_EULER = heat(FORWARD, SECOND.multiply(u(1)));
  static final Subject WAVE = wave(SECOND);

  private Textbook() {}

  static MultiPoly number(int top, int bottom) {
    return MultiPoly.of(BigFraction.of(top, bottom));
  }

  /** left = ν right, for u_t + u_x = 0. */
  static Subject advection(MultiPoly left, MultiPoly right) {
    return of(left.subtract(NU.multiply(right)), 1, new Nu(Axis.X, 1, -1));
  }

  /** left = ν right, for u_t = u_xx. */
  static Subject heat(MultiPoly left, MultiPoly right) {
    return of(left.subtract(NU.multiply(right)), 1, new Nu(Axis.X, 2, 1));
  }

  /** The second difference in time = ν² right, for u_tt = u_xx. */
  static Subject wave(MultiPoly right) {
    MultiPoly left = u(1).add(u(-1)).subtract(TWO);
    return of(left.subtract(NU.pow(2).multiply(right)), 2, new Nu(Axis.X, 2, 1));
  }

  static Subject of(MultiPoly sum, int timeOrder, Nu... numbers) {
    return Subject.of(new Recurrence(sum, List.of(numbers), timeOrder), "the scheme");
  }

  /** The same difference along y. */
  static MultiPoly alongY(MultiPoly difference) {
    return difference.at(1, u(0, 0, 1));
  }
}
