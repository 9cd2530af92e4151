package org.stencilbook.march.internal.doubt;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.run.Chain;
import org.stencilbook.march.internal.run.Given;
import org.stencilbook.march.internal.run.StartFunction;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.run.Unknowns;
import org.stencilbook.march.internal.step.Method;

/**
 * A jump or a kink in the user's start, and the slope that it leaves to the maximum error.
 *
 * @param derivative s, the lowest derivative that jumps: 0 for a jump, 1 for a kink
 * @param slope the power of Δx, which need not be whole
 * @param smoothed whether the equation smooths it, so that only its sampling is at fault
 */
public record Roughness(double derivative, double slope, boolean smoothed) {
  /** A sixth difference over a spacing δ goes with δ^s at such a place, and elsewhere with δ⁶. */
  private static final double[] DIFFERENCE = {1, -6, 15, -20, 15, -6, 1};

  /** The two spacings that are compared, in samples. Each is tried at every offset. */
  private static final int SHORT = 4;

  private static final int LONG = 32;

  private static final int LEAST_SAMPLES = 1 << 15;
  private static final int MOST_SAMPLES = 1 << 22;

  /** Beyond this s, rounding hides the difference from a smooth function. */
  private static final double SMOOTH = 3.5;

  /** A smaller share of the range, such as a bell's cut tails, does not show on usual grids. */
  private static final double NEGLIGIBLE = 0.01;

  /** Empty if the start is smooth enough for the scheme's own slope, or has left the grid. */
  public static Optional<Roughness> of(Chain chain, int smoothSlope) {
    State origin = chain.origin();
    Chain.Stage first = chain.stages().get(0);
    Unknowns unknowns = new Unknowns(first.method().equation());
    List<Roughness> found = new ArrayList<>();
    for (int k = 0; k < origin.fields().size(); k++) {
      Function<Grid, Field> source = StartFunction.of(origin, k).orElse(null);
      if (source == null || (origin.source() instanceof Given given && given.hasDelta(k))) {
        continue;
      }
      Field start = origin.fields().get(k);
      for (int a = 0; a < first.grid().dimensions(); a++) {
        Spreading spreading = Spreading.of(first, a, Range.of(start), unknowns).orElse(null);
        try {
          if (spreading != null) {
            // A jump in u_t is one in u_x, as soon as it moves.
            int lift = unknowns.all().get(k).timeDerivative();
            along(first.grid().axis(a), line(source, start, a), spreading, lift, smoothSlope)
                .ifPresent(found::add);
          }
        } catch (IllegalArgumentException e) {
          // Without values between the points, the start is as smooth as one given by values.
        }
      }
    }
    return found.stream()
        .filter(roughness -> roughness.slope < smoothSlope)
        .min(Comparator.comparingDouble(Roughness::slope));
  }

  /**
   * What an equation does to a rough start along an axis.
   *
   * @param highest the power of k that the rate of a short wave goes with
   * @param speed that of nonlinear advection, if it is known
   * @param values those of the start
   */
  private record Spreading(int highest, boolean damped, @Nullable WaveSpeed speed, Range values) {
    /** Empty if nothing passes along the axis, or the start has left the grid. */
    static Optional<Spreading> of(Chain.Stage stage, int axis, Range values, Unknowns unknowns) {
      Method method = stage.method();
      if (!Start.acts(method, axis)) {
        return Optional.empty();
      }
      if (method.isGeneral()) {
        // An even derivative turns a complex field's phase, and makes waves under u_tt.
        boolean damped =
            method.highest() % 2 == 0 && unknowns.all().size() == unknowns.fields().size();
        return Optional.of(new Spreading(method.highest(), damped, null, values));
      }
      Transport transport = new Transport(method.equation(), stage.grid(), values);
      WaveSpeed speed = method.equation().speeds().get(Axis.of(axis));
      return stage.span() > transport.residence()
          ? Optional.empty()
          : Optional.of(
              new Spreading(transport.highest(axis), transport.damping(axis) > 0, speed, values));
    }
  }

  /** The nearest whole slope, and of two the lower. */
  public int wholeSlope() {
    return (int) Math.ceil(slope - 0.5);
  }

  /** Whole sentences. */
  public String text() {
    String what =
        derivative == 0
            ? "a jump"
            : derivative == 1
                ? "a kink"
                : derivative == Math.rint(derivative)
                    ? "a jump in derivative " + Numbers.brief(derivative)
                    : "a cusp";
    return slope == 0
        ? "The start has %s, at which the maximum error does not fall. Read the L1 slope."
            .formatted(what)
        : "The start has %s, so the maximum error falls only about as Δx^%s."
            .formatted(what, Numbers.brief(slope, 2));
  }

  private static Optional<Roughness> along(
      Grid own, Function<Grid, Field> line, Spreading spreading, int lift, int p) {
    long samples =
        Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, (long) LONG * Chain.intervals(own)));
    Field fine = line.apply(own.resized(samples));
    double near = largestDifference(fine, SHORT).size();
    double far = largestDifference(fine, LONG).size();
    // In halves, as for a square root.
    double s =
        Math.max(0, Math.rint(2 * Math.log(far / near) / Math.log((double) LONG / SHORT)) / 2);
    Range range = Range.of(fine).and(spreading.values);
    double visible = far * Math.pow(samples / (32.0 * LONG), s); // Over 1/32 of the line.
    if (!(s < SMOOTH && near > 1e-11 * range.size() && visible > NEGLIGIBLE * range.width())) {
      return Optional.empty();
    }
    if (spreading.damped) {
      // The error is that of the trapezoidal rule for the start's Fourier coefficients.
      boolean centred =
          s == 0
              && isCentred(line, own, near)
              && isCentred(line, own.resized(2L * Chain.intervals(own)), near);
      return Optional.of(new Roughness(s, centred ? 2 : s + 1, true));
    }
    // The scheme loses the waves from k^(p + m) Δx^p = 1 on. They add up to k^-s, or to
    // k^-(s + 1/2) once dispersion has scattered their phases. A fan has kinks at its edges.
    int m = Math.max(1, spreading.highest);
    double tail = m > 1 ? s + 0.5 : s == 0 && opensIntoFans(fine, spreading.speed) ? 1 : s;
    return Optional.of(new Roughness(s, (tail + lift * m) * p / ((double) p + m), false));
  }

  /** Whether the wave speed jumps up somewhere, and nowhere down. */
  private static boolean opensIntoFans(Field line, @Nullable WaveSpeed speed) {
    if (speed == null) {
      return false;
    }
    Points points = new Points(line.grid());
    double[] c = Arrays.stream(line.values()).map(speed::at).toArray();
    DoubleSummaryStatistics rises =
        IntStream.range(0, c.length)
            .mapToDouble(i -> c[points.moved(i, 0, 1)] - c[i])
            .summaryStatistics();
    return -rises.getMin() < NEGLIGIBLE * rises.getMax();
  }

  /** Whether the samples at a jump are their cells' means, so that they have the right mass. */
  private static boolean isCentred(Function<Grid, Field> line, Grid grid, double difference) {
    double jump = difference / 10; // The largest sixth difference of a unit jump is 10.
    return Cells.of(line, grid)
        .filter(cells -> cells.means().distance(line.apply(grid)).max() < 0.05 * jump)
        .isPresent();
  }

  /** The function along an axis, through the point where the run's own samples are roughest. */
  private static Function<Grid, Field> line(Function<Grid, Field> source, Field start, int axis) {
    Grid grid = start.grid();
    if (grid.dimensions() == 1) {
      return source;
    }
    Points points = new Points(grid);
    int roughest = largestDifference(start, axis, 1).index();
    return line -> {
      Grid through =
          IntStream.range(0, grid.dimensions())
              .mapToObj(
                  a -> {
                    double at = points.coordinate(roughest, a);
                    return a == axis ? line : Grid.periodic(at, at + grid.axis(a).spacing(), 1);
                  })
              .reduce(Grid::by)
              .orElseThrow();
      return Field.of(line, source.apply(through).values());
    };
  }

  private static Estimate.Worst largestDifference(Field line, int spacing) {
    return largestDifference(line, 0, spacing);
  }

  private static Estimate.Worst largestDifference(Field field, int axis, int spacing) {
    Points points = new Points(field.grid());
    Grid line = field.grid().axis(axis);
    int half = DIFFERENCE.length / 2;
    int margin = line.isPeriodic() ? 0 : half * spacing;
    int end = line.size() - margin;
    DoubleBuffer u = field.view();
    Estimate.Worst largest = new Estimate.Worst(0, 0);
    for (int i = 0; i < u.limit(); i++) {
      Interrupts.check();
      int along = points.along(i, axis);
      double sum = 0;
      for (int k = 0; k < DIFFERENCE.length && along >= margin && along < end; k++) {
        sum += DIFFERENCE[k] * u.get(points.moved(i, axis, (k - half) * spacing));
      }
      largest = Math.abs(sum) > largest.size() ? new Estimate.Worst(Math.abs(sum), i) : largest;
    }
    return largest;
  }
}
