package org.stencilbook.march.internal;

import org.stencilbook.equation.Axis;
import org.stencilbook.internal.Numbers;

/** Something to know about a run. It stays a value until {@link #text} words it. */
public sealed interface Note {
  /** Whole sentences. */
  String text();

  /** Whether it is a reason to doubt the numbers, and not routine. */
  default boolean isDoubt() {
    return this instanceof UnstableStep
        || this instanceof UnstableEnds
        || this instanceof UnstableWave
        || this instanceof Ripples
        || (this instanceof Inconsistency own && own.lasting)
        || this instanceof Overflowed
        || this instanceof HeldOutflow
        || this instanceof Unconserved
        || this instanceof Reflection
        || this instanceof FastData
        || this instanceof GuessedInflow;
  }

  /** The grid has an axis that the equation does not use. */
  record IdleAxis(Axis axis) implements Note {
    @Override
    public String text() {
      return "The equation has no derivative in " + axis + ".";
    }
  }

  /** The user allowed a step that is unstable inside the grid. */
  record UnstableStep(double dt) implements Note {
    @Override
    public String text() {
      return "dt = " + Numbers.brief(dt) + " is unstable.";
    }
  }

  /** The user allowed a step that is unstable at the ends. */
  record UnstableEnds(Axis axis) implements Note {
    @Override
    public String text() {
      return "The ends of " + axis + " are unstable at this dt.";
    }
  }

  /** The user allowed waves that are too fast for the step, or run against the stencil. */
  record UnstableWave(String text) implements Note {}

  /**
   * A written scheme is inconsistent, or consistent only under a condition.
   *
   * @param lasting whether its error stays when the grid is refined at a fixed ν
   */
  record Inconsistency(String findings, boolean lasting) implements Note {
    @Override
    public String text() {
      return findings + (lasting ? " At a fixed ν the runs do not converge to the equation." : "");
    }
  }

  /** A fixed stencil's own ripples run against it. */
  record Ripples(boolean rightward) implements Note {
    @Override
    public String text() {
      return "The scheme's own ripples move %s, where its stencil is unstable. They may grow."
          .formatted(rightward ? "right" : "left");
    }
  }

  /**
   * An unstable run ended early, before this step.
   *
   * @param where a sentence on the field and the place
   */
  record Overflowed(long step, double time, String where) implements Note {
    /** What happened, without what was done about it. */
    public String fault() {
      return "The solution stopped being finite at step %s, just after t = %s. %s"
          .formatted(Numbers.count(step), Numbers.brief(time), where);
    }

    @Override
    public String text() {
      return fault() + " This is the last finite state.";
    }
  }

  /** Advection is split from the linear terms. */
  record SplittingError(boolean bounded, int slope) implements Note {
    @Override
    public String text() {
      return ("Advection and the linear terms are split symmetrically, which is second order in"
              + " time%s. With such steps the error falls as Δx^%s.")
          .formatted(bounded ? ", but first order at the ends" : "", slope);
    }
  }

  /** A step was too long for the linear terms, and they took several. */
  record Subcycled(long most) implements Note {
    @Override
    public String text() {
      return "To stay stable, the linear terms took up to %s steps within each step."
          .formatted(Numbers.count(most));
    }
  }

  /** An end is less accurate than the interior. */
  record LoweredSlope(Side side, int wanted, int slope) implements Note {
    @Override
    public String text() {
      return "At %s no closure of slope %s suits this step and grid. Near it, expect slope %s."
          .formatted(side, wanted, slope);
    }
  }

  /** A Robin condition makes the solution grow. */
  record Feeding(Side side) implements Note {
    @Override
    public String text() {
      return ("At %s the Robin condition feeds u in proportion to u, so u and its errors can grow"
              + " exponentially. To cool that end, change the sign of β: the derivative is"
              + " along the axis, not outward.")
          .formatted(side);
    }
  }

  /** The term r u makes a boundary layer that the grid misses. */
  record RateLayer(Side side, boolean growth) implements Note {
    @Override
    public String text() {
      return ("At %s %s makes a layer thinner than a cell. Expect errors there, unless the grid"
              + " is finer.")
          .formatted(side, growth ? "growth" : "decay");
    }
  }

  /** The flow makes a boundary layer that the grid misses. */
  record FlowLayer(Side side, double peclet) implements Note {
    @Override
    public String text() {
      return ("At %s the flow makes a layer thinner than a cell (cell Péclet number %s). Expect"
              + " errors there, unless the grid is finer or the end is an outflow.")
          .formatted(side, Numbers.brief(peclet, 3));
    }
  }

  /** A value is given where a flow of constant speed leaves, and another arrives. */
  record HeldOutflow(Side side) implements Note {
    @Override
    public String text() {
      return ("The flow leaves through %s, where the interior alone decides u. The value given there"
              + " is not the one that arrives, and stands only on the last point. Use Boundary.outflow().")
          .formatted(side);
    }
  }

  /** Flow has come in where the boundary does not say what it brings. */
  record GuessedInflow(Side side) implements Note {
    @Override
    public String text() {
      return ("Flow came in through the outflow at %s while u was not level there, so what it brought"
              + " is a guess. Use Boundary.inflow(…), or a wider grid.")
          .formatted(side);
    }
  }

  /** The data of two axes disagree where their sides meet. */
  record RoughCorners(int slope) implements Note {
    @Override
    public String text() {
      return ("The boundary data do not agree to high order where two sides meet, so the solution"
              + " is not smooth there. Expect slope %s at best, and less right at the corners.")
          .formatted(slope);
    }
  }

  /**
   * The rows at the ends of an axis lower the order.
   *
   * @param points with which they would not, or 0 if no grid helps
   */
  record EndOrder(Axis axis, int slope, int points) implements Note {
    @Override
    public String text() {
      return "The ends of %s lower the order: expect slope %s.%s"
          .formatted(
              axis,
              slope,
              points == 0 ? "" : " A higher one needs " + points + " points along it.");
    }
  }

  /** A point source, or a jump in a coefficient, leaves a kink in the solution. */
  record RoughCoefficients(boolean source, int slope) implements Note {
    @Override
    public String text() {
      return "The equation has %s, so the solution is not smooth. Expect slope %s."
          .formatted(source ? "a point source" : "a coefficient that jumps", slope);
    }
  }

  /** A matched scheme met a state that its order does not suit. */
  record RoughFaces() implements Note {
    @Override
    public String text() {
      return "Where the solution was rough, the scheme fell back to first order, in steps that this can take.";
    }
  }

  /** A value is given where the flow leaves. */
  record ValueNotTaken() implements Note {
    @Override
    public String text() {
      return "Where the flow leaves the grid, the interior decides, and the value given there is not used.";
    }
  }

  /** All fields of a first-order system were given a slope of 0. */
  record LevelOutflow(Side side) implements Note {
    @Override
    public String text() {
      return "A slope of 0 for all fields at %s is taken as an outflow. For a wall, use dirichlet(0) on the velocity."
          .formatted(side);
    }
  }

  /** A first-order system has more conditions at an end than waves come in. */
  record Overdetermined(Side side, long conditions, long incoming) implements Note {
    @Override
    public String text() {
      return ("At %s the system takes %s, but has %s. Unless they agree with the solution, expect ripples"
              + " there. Name the field of a condition with on(…).")
          .formatted(side, incoming == 1 ? "1 condition" : incoming + " conditions", conditions);
    }
  }

  /** An end has one condition where it takes more. */
  record AssumedConditions(String field, int derivative) implements Note {
    @Override
    public String text() {
      return "Where %s has one condition, its derivative of order %s is taken as 0 too, as is usual."
          .formatted(field, derivative);
    }
  }

  /** Waves have reached an outflow that cannot let them out. */
  record Reflection(Side side, boolean slanted) implements Note {
    @Override
    public String text() {
      return "Waves reached the outflow at %s, which reflects a part of them, since they %s. Use Boundary.absorbing(thickness), or a wider grid."
          .formatted(side, slanted ? "come at a slant" : "are damped or dispersed");
    }
  }

  /** Boundary data swing faster than any wave on the grid. */
  record FastData() implements Note {
    @Override
    public String text() {
      return "The boundary data make waves shorter than two cells, which the grid cannot carry. Use more cells.";
    }
  }

  /** A shock has formed in a term that is not a divergence. */
  record Unconserved(String field) implements Note {
    @Override
    public String text() {
      return ("%s has become steep, and its equation is not in conservation form, so a shock may move at"
              + " the wrong speed. Write the term as the derivative of a flux: (f(%s))_x.")
          .formatted(field, field);
    }
  }
}
