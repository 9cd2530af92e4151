package org.stencilbook.bench.equations;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/**
 * Prints the largest error and the CPU time of matched schemes, and of the method of lines with the
 * same slope, on one thread at their default steps. The ring holds 32 copies of each problem, so
 * that the loops count and not the setting up. No run takes a transform.
 */
public final class MatchedOrRungeKutta {
  private static final int COPIES = 32;
  private static final long NANOS = 1_500_000_000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /**
   * An equation whose first field starts as sin 2πx.
   *
   * @param slopePerOrder that of the matched scheme
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Problem(
      String equation, UnaryOperator<Run> start, double time, int slopePerOrder, int... slopes) {}

  private MatchedOrRungeKutta() {}

  public static void main(String[] args) {
    UnaryOperator<Run> sine = run -> run.from("sin(2 pi x)");
    for (Problem problem :
        List.of(
            new Problem("u_tt = u_xx", sine, 40.25, 1, 4, 8),
            new Problem(
                "p_t + v_x = 0; v_t + p_x = 0",
                run -> run.from("p", "sin(2 pi x)").from("v", 0),
                40,
                1,
                4,
                5,
                7),
            new Problem("u_t + u_x / (1 + cos(2 pi x) / 2) = 0", sine, 5, 1, 3, 5, 7),
            new Problem("u_t = ((1 + u^2) u_x)_x", sine, 0.04, 2, 2, 4, 6, 8))) {
      Scheme scheme = Scheme.of(problem.equation);
      String field = scheme.equation().fields().get(0);
      Run fine =
          problem.start.apply(
              scheme.order(8 / problem.slopePerOrder).matched().on(Grid.periodic(0, 1, 256)));
      double[] exact = fine.until(problem.time).select(field).values();
      System.out.println(problem.equation);
      for (int slope : problem.slopes) {
        // Without its limiter is how to ask for the method of lines with its own Runge–Kutta
        // method.
        for (Scheme each :
            List.of(
                scheme.order(slope / problem.slopePerOrder).matched(),
                scheme.order(slope).unlimited())) {
          Run run =
              problem
                  .start
                  .apply(each.on(Grid.periodic(0, COPIES, 64 * COPIES)))
                  .threads(1)
                  .stepByStep()
                  .hideProgress();
          long best = Long.MAX_VALUE;
          double error = 0;
          for (long spent = 0, runs = 0; spent < NANOS || runs < 3; runs++) {
            long before = THREADS.getCurrentThreadCpuTime();
            Result result = run.until(problem.time);
            long taken = THREADS.getCurrentThreadCpuTime() - before;
            spent += taken;
            best = Math.min(best, taken);
            double[] values = result.select(field).values();
            for (int i = 0; i < 64; i++) {
              error = Math.max(error, Math.abs(values[i] - exact[4 * i]));
            }
          }
          System.out.printf(
              "  slope %d  %-18s error %.1e  %7.1f ms%n", slope, each.label(), error, best / 1e6);
        }
      }
    }
  }
}
