package org.stencilbook.march.internal.boundary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Stencil;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.boundary.Ghosts.Reading;

/**
 * Ghost values from a polynomial that obeys the equation at the boundary (inverse Lax–Wendroff).
 * Differentiating a condition B u = g(t) in time, with u_t = L u, gives the relations B L^j u =
 * g^(j). The polynomial meets some of them, and passes through the nearest points for the rest.
 *
 * <p>For diffusion this gives the odd reflection at a Dirichlet end and the even one at a Neumann
 * end, with corrections for data that change. With no relations it is plain extrapolation.
 *
 * @param degree of the polynomial
 * @param relations how many of the relations it meets, those of the lowest derivatives first
 * @param setsEnd whether it gives the end point too, and so does not pass through it
 */
record Fit(int degree, int relations, boolean setsEnd) {
  /** The system is as ill-conditioned as Vandermonde's, which doubles could not bear. */
  private static final MathContext DIGITS = new MathContext(100);

  private static final BigDecimal SINGULAR = new BigDecimal("1e-70");

  /** Differences of higher order than this amplify the data's rounding more than they help. */
  private static final int MAX_READINGS = 12;

  /** B L^j u = g^(j), which involves derivatives of u up to the given order. */
  record Relation(Condition condition, int j, int order) {}

  /** The relations that say something of a polynomial of this degree, lowest order first. */
  static List<Relation> relations(End end, int degree) {
    List<Relation> all = new ArrayList<>();
    for (Condition condition : end.conditions) {
      for (int j = 0; condition.derivative() + j * end.lowest <= degree; j++) {
        all.add(new Relation(condition, j, condition.derivative() + j * end.highest()));
      }
    }
    all.sort(Comparator.comparingInt(Relation::order));
    return all;
  }

  /** How many points from the end inward are read. */
  int width() {
    return degree + 1 - relations + (setsEnd ? 1 : 0);
  }

  /** The ghosts up to so many cells out; empty if the polynomial is not determined. */
  Optional<Ghosts> ghosts(End end, int reach) {
    List<Relation> met = relations(end, degree).subList(0, relations);
    // The unknowns are the derivatives p_d at the boundary, of p(s) = Σ p_d s^d / d!.
    List<BigDecimal[]> equations = new ArrayList<>();
    met.forEach(relation -> equations.add(operator(end, relation)));
    int firstPoint = setsEnd ? 1 : 0;
    for (int point = firstPoint; point < width(); point++) {
      equations.add(taylor(point));
    }
    return shares(equations, reach)
        .map(
            shares -> {
              double[][] inside = new double[reach + 1][width()];
              for (int g = 0; g <= reach; g++) {
                System.arraycopy(shares[g], relations, inside[g], firstPoint, width() - firstPoint);
              }
              return withData(end, met, shares, inside);
            });
  }

  /** Takes the derivatives of g from readings one cell's time apart, from now on. */
  private Ghosts withData(End end, List<Relation> met, double[][] shares, double[][] inside) {
    int needed = met.stream().mapToInt(Relation::j).max().orElse(0) + 1;
    int count = needed == 1 ? 1 : Math.min(MAX_READINGS, Math.max(needed, degree / end.lowest + 1));
    List<Reading> readings = new ArrayList<>();
    double[][] data = new double[shares.length][count * end.conditions.size()];
    for (Condition condition : end.conditions) {
      int own = condition.steady() ? 1 : count;
      int column = readings.size();
      for (int r = 0; r < own; r++) {
        readings.add(new Reading(condition, r * end.cellTime));
      }
      for (int e = 0; e < met.size(); e++) {
        if (met.get(e).condition().equals(condition) && met.get(e).j() < own) {
          List<BigFraction> difference =
              Stencil.range(0, own - 1).derivativeWeights(met.get(e).j());
          for (int g = 0; g < shares.length; g++) {
            for (int r = 0; r < own; r++) {
              data[g][column + r] +=
                  shares[g][e] / size(end, condition) * difference.get(r).doubleValue();
            }
          }
        }
      }
    }
    Arrays.setAll(data, g -> Arrays.copyOf(data[g], readings.size()));
    return new Ghosts(inside, data, readings, setsEnd, degree + 1 - end.conditionOrder());
  }

  private static double size(End end, Condition condition) {
    return Math.abs(condition.alpha()) + Math.abs(end.beta(condition));
  }

  /** B L^j by ascending derivatives, with B and L scaled to about 1. */
  private BigDecimal[] operator(End end, Relation relation) {
    Condition condition = relation.condition();
    BigDecimal[] product = zeros();
    product[0] = new BigDecimal(condition.alpha() / size(end, condition));
    product[condition.derivative()] =
        product[condition.derivative()].add(
            new BigDecimal(end.beta(condition) / size(end, condition)));
    for (int j = 0; j < relation.j(); j++) {
      BigDecimal[] next = zeros();
      for (int m = 0; m < end.rates.length; m++) {
        BigDecimal rate = new BigDecimal(end.rates[m] * end.cellTime);
        for (int d = 0; d + m <= degree; d++) {
          next[d + m] = next[d + m].add(rate.multiply(product[d], DIGITS), DIGITS);
        }
      }
      product = next;
    }
    return product;
  }

  /** The s^d / d! that give p(s). */
  private BigDecimal[] taylor(int s) {
    BigDecimal[] row = zeros();
    row[0] = BigDecimal.ONE;
    for (int d = 1; d <= degree; d++) {
      row[d] = row[d - 1].multiply(BigDecimal.valueOf(s)).divide(BigDecimal.valueOf(d), DIGITS);
    }
    return row;
  }

  private BigDecimal[] zeros() {
    BigDecimal[] row = new BigDecimal[degree + 1];
    Arrays.fill(row, BigDecimal.ZERO);
    return row;
  }

  /** For each p(-g), the combination of the equations that gives it, by Gauss–Jordan. */
  private Optional<double[][]> shares(List<BigDecimal[]> equations, int reach) {
    int n = degree + 1;
    List<BigDecimal[]> columns = new ArrayList<>(equations);
    for (int g = 0; g <= reach; g++) {
      columns.add(taylor(-g));
    }
    BigDecimal[][] a = new BigDecimal[n][];
    Arrays.setAll(a, d -> columns.stream().map(column -> column[d]).toArray(BigDecimal[]::new));
    for (int c = 0; c < n; c++) {
      Interrupts.check();
      int column = c;
      Arrays.sort(a, c, n, Comparator.comparing(row -> row[column].abs().negate()));
      BigDecimal[] pivot = a[c];
      if (pivot[c].abs().compareTo(SINGULAR) < 0) {
        return Optional.empty();
      }
      BigDecimal inverse = BigDecimal.ONE.divide(pivot[c], DIGITS);
      Arrays.setAll(pivot, j -> pivot[j].multiply(inverse, DIGITS));
      for (int r = 0; r < n; r++) {
        BigDecimal factor = a[r][c];
        for (int j = c; r != c && factor.signum() != 0 && j < pivot.length; j++) {
          a[r][j] = a[r][j].subtract(factor.multiply(pivot[j], DIGITS), DIGITS);
        }
      }
    }
    double[][] shares = new double[reach + 1][n];
    for (int g = 0; g <= reach; g++) {
      for (int e = 0; e < n; e++) {
        shares[g][e] = a[e][n + g].doubleValue();
      }
    }
    return Optional.of(shares);
  }
}
