package org.stencilbook.march.internal.ends;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.Stencil;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.march.internal.ends.Ghosts.Reading;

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
    Functionals of = new Functionals(end, degree);
    List<BigDecimal[]> equations = new ArrayList<>();
    met.forEach(relation -> equations.add(operator(of, relation)));
    int firstPoint = setsEnd ? 1 : 0;
    for (int point = firstPoint; point < width(); point++) {
      equations.add(of.value(point));
    }
    return Elimination.shares(
            equations, IntStream.rangeClosed(0, reach).mapToObj(g -> of.value(-g)).toList())
        .map(
            shares -> {
              double[][] inside = new double[reach + 1][width()];
              for (int g = 0; g <= reach; g++) {
                System.arraycopy(shares[g], relations, inside[g], firstPoint, width() - firstPoint);
              }
              return withData(end, met, shares, inside);
            });
  }

  /** Takes the derivatives of g from readings one interval apart, from now on. */
  private Ghosts withData(End end, List<Relation> met, double[][] shares, double[][] inside) {
    int needed = met.stream().mapToInt(Relation::j).max().orElse(0) + 1;
    int count = needed == 1 ? 1 : Math.min(MAX_READINGS, Math.max(needed, degree / end.lowest + 1));
    List<Reading> readings = new ArrayList<>();
    double[][] data = new double[shares.length][count * end.conditions.size()];
    for (Condition condition : end.conditions) {
      int own = condition.steady() ? 1 : count;
      int column = readings.size();
      for (int r = 0; r < own; r++) {
        readings.add(new Reading(condition, r * end.interval));
      }
      for (int e = 0; e < met.size(); e++) {
        if (met.get(e).condition().equals(condition) && met.get(e).j() < own) {
          List<BigFraction> difference =
              Stencil.range(0, own - 1).derivativeWeights(met.get(e).j());
          for (int g = 0; g < shares.length; g++) {
            for (int r = 0; r < own; r++) {
              data[g][column + r] +=
                  shares[g][e] / end.size(condition) * difference.get(r).doubleValue();
            }
          }
        }
      }
    }
    Arrays.setAll(data, g -> Arrays.copyOf(data[g], readings.size()));
    return new Ghosts(inside, data, readings, setsEnd, degree + 1 - end.conditionOrder());
  }

  /** B L^j, with B and L scaled to about 1. */
  private static BigDecimal[] operator(Functionals of, Relation relation) {
    BigDecimal[] product = of.condition(relation.condition());
    for (int j = 0; j < relation.j(); j++) {
      product = of.rate(product);
    }
    return product;
  }
}
