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
        || this instanceof Overflowed
        || this instanceof HeldOutflow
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
}
