package org.stencilbook.march.internal.ends;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.step.Weights;

/**
 * One end of an axis, seen from the boundary looking inward and measured in cells, so that the left
 * and the right end need the same code. With s for that distance, u_t = Σ rates[m] ∂_s^m u.
 */
final class End {
  /** From this cell Péclet number on, no stencil follows the layer at a wall downstream. */
  static final double THIN = 1;

  /** Below this one, a layer cannot be told from a polynomial on a few points. */
  static final double THICK = 0.4;

  /** The share by which a stencil may miss the thickness of a layer. */
  private static final double MISSED = 0.03;

  /** So many of its thicknesses away, a layer is no longer felt. */
  private static final double FELT = 12;

  final Side side;
  final Boundary boundary;
  final List<Condition> conditions;

  /** The interior's step as this end sees it, without the term r u. */
  final Weights weights;

  final double dt;

  /** How many the axis has. */
  final int points;

  /** The lowest derivative in the equation, not counting r u. */
  final int lowest;

  /** About how long the solution takes to cross one cell. */
  final double cellTime;

  /** The equation's own, where {@link #rates} has the scheme's. */
  private final double[] given;

  /**
   * The scheme's steady layer e^(λs) differs from the equation's by the truncation error. Over a
   * long run that difference would leak through a wall that is all but closed, so there the
   * diffusivity is the one that has the scheme's own layer.
   */
  final double[] rates;

  private final double inward;

  End(Side side, List<Term> terms, double rate, Grid grid, Weights forward, double dt) {
    this.side = side;
    this.dt = dt;
    weights = inward(forward);
    boundary = side.boundary(grid).orElseThrow();
    inward = (side.left() ? 1 : -1) * grid.axis(side.axis().index()).spacing();
    lowest = terms.get(0).derivative();
    given = new double[terms.get(terms.size() - 1).derivative() + 1];
    for (Term term : terms) {
      given[term.derivative()] =
          term.coefficient().doubleValue() / Math.pow(inward, term.derivative());
    }
    cellTime = 1 / Arrays.stream(given).map(Math::abs).sum();
    given[0] = rate;
    rates = given.clone();
    // Diffusion needs a condition even at an outflow. With u_xx = 0 the end only advects.
    conditions =
        (boundary.isOutflow() && highest() == 2 ? Boundary.derivative(2, 0) : boundary)
            .conditions();
    points = grid.axis(side.axis().index()).size();
    boolean reached = peclet() > 1e-7 || (peclet() < -1e-7 && peclet() * points > -FELT);
    if (isWall()
        && reached
        && peclet() > -THIN
        && !missesLayer()
        && Math.abs(loss()) < Math.abs(given[1]) / 4) {
      rates[2] = -rates[1] / weights.steadyExponent(-peclet()).orElse(-peclet());
    }
  }

  /** Weights along the axis, as this end sees them. */
  Weights inward(Weights forward) {
    return side.left() ? forward : forward.mirrored();
  }

  /** The highest derivative in the equation. */
  int highest() {
    return given.length - 1;
  }

  /** How many ghosts the stencil reads. */
  int reach() {
    return Math.max(0, -weights.first());
  }

  /**
   * Whether the equation is of second order, and the end has a value or a slope in its condition.
   */
  boolean isWall() {
    return highest() == 2 && !boundary.isOutflow();
  }

  /** The cell Péclet number of an equation of second order: positive where the flow leaves. */
  double peclet() {
    return highest() == 2 ? given[1] / given[2] : 0;
  }

  /**
   * Whether a wall's layer is too thin for the stencil, or would get the wrong thickness from it.
   */
  boolean missesLayer() {
    boolean hasRoom = peclet() * room() >= Layer.DEPTH / 2;
    if (peclet() >= THIN || peclet() < THICK || reach() <= 1 || !hasRoom) {
      return peclet() >= THIN;
    }
    return Math.abs(weights.steadyExponent(-peclet()).orElse(0) / peclet() + 1) > MISSED;
  }

  /** The condition that gives the value at the boundary, if there is one. */
  Optional<Condition> held() {
    return conditions.stream().filter(condition -> condition.derivative() == 0).findFirst();
  }

  /** A condition's left side, as factors of the ascending derivatives in s. */
  double[] operator(Condition condition) {
    double[] factors = new double[condition.derivative() + 1];
    factors[0] = condition.alpha();
    // A Robin condition is one on the flux, and so goes with the diffusivity.
    double scale = isWall() ? rates[2] / given[2] : 1;
    factors[condition.derivative()] +=
        scale * condition.beta() / Math.pow(inward, condition.derivative());
    return factors;
  }

  /** What scales one of the conditions to about 1. */
  double size(int condition) {
    return Arrays.stream(operator(conditions.get(condition))).map(Math::abs).sum();
  }

  /** How many points from the end a layer may take, so that the other end still has its rows. */
  int room() {
    return points - reach() - Math.max(0, weights.last()) - 1;
  }

  /** Whether the flow comes in so fast that nothing inside, and no other end, is felt here. */
  boolean isFastInflow() {
    return -peclet() >= THIN && -peclet() * points >= 2 * FELT;
  }

  /** The highest derivative in the conditions. Each costs a power of Δx of the ghosts' accuracy. */
  int conditionOrder() {
    return conditions.stream().mapToInt(Condition::derivative).max().orElse(0);
  }

  /** The κ of a wall's condition ∂_s u = κ u, which is its cell Biot number. Infinite if held. */
  double biot() {
    double[] b = operator(conditions.get(0));
    return b.length == 1
        ? Double.POSITIVE_INFINITY
        : isClosed() ? -rates[1] / rates[2] : -b[0] / b[1];
  }

  /** The c of a wall's inward flux, which is {@link #gain} times the data, less c u. */
  double loss() {
    return isClosed() ? 0 : rates[1] + rates[2] * biot();
  }

  /** See {@link #loss}. */
  double gain() {
    return -rates[2] / operator(conditions.get(0))[1];
  }

  /** Whether the flux through the end is given, whatever u is. */
  boolean isClosed() {
    if (!isWall() || held().isPresent()) {
      return false;
    }
    double[] b = operator(conditions.get(0));
    return Math.abs(rates[1] - rates[2] * b[0] / b[1]) <= 1e-12 * Math.abs(rates[1]);
  }

  /** Whether a wall on its own makes the solution grow. */
  boolean feeds() {
    return isWall() && biot() < 0 && loss() < 0;
  }

  /** Whether the term r u changes what the data bring in by about e or more within one cell. */
  boolean hasRateLayer() {
    return Math.abs(rates[0]) * cellTime > 1 && !conditions.stream().allMatch(Signal::isZero);
  }

  /** What the user should know about the problem at this end, whatever closes it. */
  List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    if (feeds()) {
      notes.add(new Note.Feeding(side));
    }
    if (hasRateLayer()) {
      notes.add(new Note.RateLayer(side, rates[0] > 0));
    }
    if (isWall() && peclet() > 2) {
      notes.add(new Note.FlowLayer(side, peclet()));
    }
    return notes;
  }
}
