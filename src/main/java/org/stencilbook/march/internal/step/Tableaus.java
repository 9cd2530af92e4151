package org.stencilbook.march.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;

/** Reads a user's Butcher tableau: checks it, and finds its order and its stability function. */
public final class Tableaus {
  private static final int MOST_STAGES = 40;
  private static final int MOST_ORDER = 10;

  /** How well an order condition must hold. Tables print irrational entries to about 14 digits. */
  private static final double ROUNDING = 1e-11;

  /**
   * A rooted tree, by what Butcher's order condition b · Φ = 1 / γ needs of it.
   *
   * @param youngest the index of the subtree that was joined to its root last
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Tree(int size, int youngest, double density, double[] weights) {}

  private Tableaus() {}

  /**
   * The method of a tableau, or a refusal.
   *
   * @param a a row for each stage, or for each but the first. Rows may stop at the diagonal
   */
  public static RungeKutta read(double[][] a, double[] b) {
    int stages = Checks.given("The array of weights", b).length;
    int skipped = stages - Checks.given("The tableau", a).length;
    if (stages < 1 || stages > MOST_STAGES || skipped < 0 || skipped > 1) {
      throw new IllegalArgumentException(
          "The tableau has %s rows and %s weights. Give a row and a weight for each of 1 to %s stages."
              .formatted(a.length, stages, MOST_STAGES));
    }
    double[][] rows = new double[stages + 1][];
    for (int s = 0; s <= stages; s++) {
      double[] row =
          s == stages ? b : s < skipped ? new double[0] : Checks.given("A row", a[s - skipped]);
      for (int l = 0; l < row.length; l++) {
        if (Checks.finite("An entry of the tableau", row[l]) != 0 && l >= s) {
          throw new IllegalArgumentException(
              "Stage %s uses stage %s, so the method is implicit. Give only entries below the diagonal."
                  .formatted(s + 1, l + 1));
        }
      }
      rows[s] = Arrays.copyOf(row, s);
    }
    int order = order(rows);
    if (order == 0) {
      throw new IllegalArgumentException(
          "The weights add up to %s, so the method solves another equation. Make them add up to 1, and write 1.0 / 6, as 1 / 6 is 0 in Java."
              .formatted(Numbers.brief(Arrays.stream(b).sum(), 12)));
    }
    return RungeKutta.of(order, rows);
  }

  /**
   * R(z), exactly. Each entry is the simple fraction that it was rounded from, if there is one. Up
   * to the method's order R is e^z, so rounded entries do not change what long waves do.
   */
  static Polynomial stabilityFunction(RungeKutta method) {
    List<List<BigFraction>> rows =
        method.rows().stream().map(row -> row.stream().map(Fractions::meant).toList()).toList();
    Polynomial own = Recurrence.stabilityFunction(rows, rows.get(method.stages()));
    BigFraction[] terms = new BigFraction[own.degree() + 1];
    Arrays.setAll(
        terms,
        k ->
            k <= method.order()
                ? BigFraction.of(Fractions.factorial(k)).reciprocal()
                : own.coefficient(k));
    return Polynomial.of(terms);
  }

  /** Each tree is a smaller one with one more subtree at its root. */
  private static int order(double[][] rows) {
    int stages = rows.length - 1;
    double[] ones = new double[stages];
    Arrays.fill(ones, 1);
    List<Tree> trees = new ArrayList<>(List.of(new Tree(1, 0, 1, ones)));
    for (int size = 1; size <= MOST_ORDER; size++) {
      int known = trees.size();
      for (int t = 0; t < known; t++) {
        Tree trunk = trees.get(t);
        for (int k = trunk.youngest; k < known; k++) {
          Tree branch = trees.get(k);
          if (trunk.size + branch.size == size) {
            double[] weights = new double[stages];
            Arrays.setAll(weights, s -> trunk.weights[s] * dot(rows[s], branch.weights));
            trees.add(
                new Tree(size, k, trunk.density / trunk.size * branch.density * size, weights));
          }
        }
      }
      for (Tree tree : trees) {
        if (!(Math.abs(dot(rows[stages], tree.weights) - 1 / tree.density) < ROUNDING)) {
          return size - 1;
        }
      }
    }
    return MOST_ORDER;
  }

  private static double dot(double[] row, double[] values) {
    double sum = 0;
    for (int l = 0; l < row.length; l++) {
      sum += row[l] * values[l];
    }
    return sum;
  }
}
