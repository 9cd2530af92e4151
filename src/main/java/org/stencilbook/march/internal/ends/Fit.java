package org.stencilbook.march.internal.ends;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stencilbook.grid.Boundary.Condition;

/**
 * Ghosts from a polynomial that obeys the equation at the boundary (inverse Lax–Wendroff; Tan and
 * Shu, 2010). Differentiating a condition B u = g in time, with u_t = L u, gives the relations B
 * L^j u = g^(j). The polynomial meets some of them, and passes through the nearest points for the
 * rest. With no relations it is plain extrapolation.
 *
 * @param degree of the polynomial
 * @param relations how many of the relations it meets, those of the lowest derivatives first
 * @param setsEnd whether it gives the end point too, and so does not pass through it
 */
record Fit(int degree, int relations, boolean setsEnd) {
  /** How many counts of relations are tried at one degree, nearest to the natural one. */
  private static final int MAX_CHOICES = 8;

  /**
   * B L^j u = g^(j) for one of the conditions, which involves derivatives of u up to the given
   * order.
   */
  record Relation(int condition, int j, int order) {}

  /** The fits of one degree, the most natural first. */
  static List<Fit> all(End end, int degree) {
    List<Relation> relations = relations(end, degree);
    long natural = relations.stream().filter(relation -> relation.order() <= degree).count();
    // Every condition itself must be among those that are met.
    int fewest =
        IntStream.range(0, relations.size()).filter(i -> relations.get(i).j() == 0).max().orElse(-1)
            + 1;
    List<Fit> fits = new ArrayList<>();
    IntStream.rangeClosed(fewest, Math.min(relations.size(), degree + 1))
        .boxed()
        .sorted(Comparator.comparingLong(count -> Math.abs(count - natural)))
        .limit(MAX_CHOICES)
        .forEach(
            count -> {
              if (end.held().isEmpty()) {
                fits.add(new Fit(degree, count, false));
              }
              if (count > 0) {
                fits.add(new Fit(degree, count, true));
              }
            });
    return fits;
  }

  /** The relations that say something of a polynomial of this degree, lowest order first. */
  private static List<Relation> relations(End end, int degree) {
    List<Relation> all = new ArrayList<>();
    for (int c = 0; c < end.conditions.size(); c++) {
      Condition condition = end.conditions.get(c);
      for (int j = 0; condition.derivative() + j * end.lowest <= degree; j++) {
        all.add(new Relation(c, j, condition.derivative() + j * end.highest()));
      }
    }
    all.sort(Comparator.comparingInt(Relation::order));
    return all;
  }

  /** The ghosts; empty if the polynomial Σ p_d s^d / d! is not determined. */
  Optional<FittedGhosts> ghosts(End end) {
    List<BigDecimal[]> equations = new ArrayList<>();
    List<Relation> met = relations(end, degree).subList(0, relations);
    met.forEach(relation -> equations.add(row(end, relation)));
    int first = setsEnd ? 1 : 0;
    int points = degree + 1 - relations;
    IntStream.range(first, first + points).forEach(point -> equations.add(value(point)));
    return Elimination.shares(
            equations, IntStream.rangeClosed(0, end.reach()).mapToObj(g -> value(-g)).toList())
        .map(
            shares -> {
              double[][] data = new double[relations][shares.length];
              double[][] inside = new double[shares.length][first + points];
              for (int g = 0; g < shares.length; g++) {
                System.arraycopy(shares[g], relations, inside[g], first, points);
                for (int e = 0; e < relations; e++) {
                  data[e][g] = shares[g][e] / end.size(met.get(e).condition());
                }
              }
              int slope = degree + 1 - (relations > 0 ? end.conditionOrder() : 0);
              return new FittedGhosts(new Ghosts(inside, setsEnd, slope), met, data);
            });
  }

  /** The value at a point, as weights of the p_d. */
  private BigDecimal[] value(int s) {
    BigDecimal[] row = new BigDecimal[degree + 1];
    row[0] = BigDecimal.ONE;
    for (int d = 1; d <= degree; d++) {
      row[d] =
          row[d - 1]
              .multiply(BigDecimal.valueOf(s))
              .divide(BigDecimal.valueOf(d), Elimination.DIGITS);
    }
    return row;
  }

  /** B L^j likewise, with B and L scaled to about 1. */
  private BigDecimal[] row(End end, Relation relation) {
    double[] operator = end.operator(end.conditions.get(relation.condition()));
    double[] rates = end.rates.clone();
    rates[0] = 0; // The term r u is a factor, and leaves zero data as they are.
    BigDecimal[] row = times(value(0), operator, 1 / end.size(relation.condition()));
    for (int j = 0; j < relation.j(); j++) {
      row = times(row, rates, end.cellTime);
    }
    return row;
  }

  private BigDecimal[] times(BigDecimal[] row, double[] operator, double scale) {
    BigDecimal[] product = new BigDecimal[degree + 1];
    Arrays.fill(product, BigDecimal.ZERO);
    for (int m = 0; m < operator.length; m++) {
      BigDecimal factor = new BigDecimal(operator[m] * scale);
      for (int d = 0; d + m <= degree; d++) {
        product[d + m] = product[d + m].add(factor.multiply(row[d]), Elimination.DIGITS);
      }
    }
    return product;
  }
}
