package org.stencilbook.march.internal.doubt;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.run.State;

/**
 * The mass M obeys M' = r M + what flows in. That is known if each axis is periodic, or has ends
 * whose conditions give the flux v u - D u_x.
 *
 * @param expected the mass at the end
 * @param turnover the sizes of its parts, added up
 */
record MassBalance(double expected, double turnover) {
  /** Coefficients that agree to this share are meant to be equal. */
  private static final double ROUNDING = 1e-9;

  /** Empty if a flux is not known. */
  static Optional<MassBalance> of(Transport transport, State start, double end, long steps) {
    Grid grid = transport.grid();
    double rate = transport.equation().rate().doubleValue();
    double growth = Math.exp(rate * (end - start.time()));
    double expected = growth * start.field().mass();
    double turnover = growth * content(start.field());
    List<Data> all = Data.of(grid);
    for (int a = 0; a < grid.dimensions(); a++) {
      int axis = a;
      Grid line = grid.axis(a);
      if (line.isPeriodic() || !transport.acts(a)) {
        continue;
      }
      List<Data> ends = all.stream().filter(data -> data.axis() == axis).toList();
      if (ends.size() != 2 || !ends.stream().allMatch(data -> givesFlux(data, transport))) {
        return Optional.empty();
      }
      double area = volume(grid) / (line.end() - line.start());
      for (Data data : ends) {
        double inward = data.side().left() ? -area : area;
        double part =
            inward
                * transport.coefficient(a, 2)
                / data.condition().beta()
                * data.integral(start.time(), end, rate, steps);
        expected += part;
        turnover += Math.abs(part);
      }
    }
    return Double.isFinite(turnover)
        ? Optional.of(new MassBalance(expected, turnover))
        : Optional.empty();
  }

  /** The integral of |u|. */
  static double content(Field field) {
    DoubleBuffer u = field.view();
    double sum = 0;
    for (int i = 0; i < u.limit(); i++) {
      sum += Math.abs(u.get(i)) / u.limit();
    }
    return sum * volume(field.grid());
  }

  static double volume(Grid grid) {
    double volume = 1;
    for (int a = 0; a < grid.dimensions(); a++) {
      volume *= grid.axis(a).end() - grid.axis(a).start();
    }
    return volume;
  }

  private static boolean givesFlux(Data data, Transport transport) {
    Condition condition = data.condition();
    double diffusive = condition.alpha() * transport.coefficient(data.axis(), 2);
    double advective = condition.beta() * transport.coefficient(data.axis(), 1);
    return transport.highest(data.axis()) == 2
        && !transport.equation().speeds().containsKey(data.side().axis())
        && condition.derivative() == 1
        && Math.abs(diffusive - advective) <= ROUNDING * Math.abs(advective);
  }
}
