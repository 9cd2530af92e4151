package org.stencilbook.march.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.exact.Polynomial;

/** An equation with the choices that make a scheme of it, and the defaults for those left open. */
public final class Method {
  private final Equation equation;
  private final int order;
  private final @Nullable Stencil stencil;
  private final boolean limited;
  private final @Nullable String name;
  private volatile @Nullable List<Piece> pieces;

  /**
   * Refuses a stencil with too few points for the order.
   *
   * @param order 0 for the highest that the stencil allows, or 1 without a stencil
   * @param stencil null for each term's default
   * @param limited whether advection goes through the limiter
   * @param name null for the default label
   */
  public Method(
      Equation equation,
      int order,
      @Nullable Stencil stencil,
      boolean limited,
      @Nullable String name) {
    this.name = name;
    this.equation = equation;
    this.stencil = stencil;
    this.limited = limited;
    boolean linear = equation.isLinear() && !limited;
    List<Term> terms = equation.terms();
    // A fixed stencil is for the nonlinear advection if there is some, else for all terms.
    int lowest = linear && !terms.isEmpty() ? terms.get(0).derivative() : 1;
    this.order =
        order > 0 ? order : stencil == null ? 1 : Math.max(1, (stencil.size() - 1) / lowest);
    Formula.pointsNeeded(lowest, this.order);
    if (stencil != null) {
      Formula.requirePoints(lowest, this.order, stencil);
    }
    if (stencil != null && linear) {
      terms.forEach(term -> Formula.requirePoints(term.derivative(), 1, stencil));
    } else {
      terms.forEach(term -> Formula.pointsNeeded(term.derivative(), this.order));
    }
  }

  /** What is solved. */
  public Equation equation() {
    return equation;
  }

  /** The order in time. */
  public int order() {
    return order;
  }

  /** The stencil that the user fixed, if any. */
  public @Nullable Stencil stencil() {
    return stencil;
  }

  /** Whether advection goes through the limiter. */
  public boolean limited() {
    return limited;
  }

  /** Whether a step is a fixed weighted sum: the equation is linear, and nothing is limited. */
  public boolean isLinear() {
    return equation.isLinear() && !limited;
  }

  /** The speeds that the nonlinear scheme moves with; when limited, constant velocities too. */
  public Map<Axis, WaveSpeed> speeds() {
    Map<Axis, WaveSpeed> speeds = new EnumMap<>(Axis.class);
    speeds.putAll(equation.speeds());
    for (Term term : equation.terms()) {
      if (isLimited(term)) {
        speeds.put(term.axis(), WaveSpeed.of(Polynomial.of(term.coefficient().negate())));
      }
    }
    return speeds;
  }

  /** What is left besides {@link #speeds()}, at the same order on default stencils. */
  public Method linearPart() {
    if (isLinear()) {
      return this;
    }
    Equation rest =
        Equation.of(equation.terms().stream().filter(t -> !isLimited(t)).toArray(Term[]::new))
            .plus(new Term(Axis.X, 0, equation.rate()));
    return new Method(rest, order, null, false, null);
  }

  /** The factors of a linear step: one for each term, or one for each axis on a fixed stencil. */
  public List<Piece> pieces() {
    List<Piece> known = pieces;
    if (known == null) {
      known = isLinear() ? split() : linearPart().pieces();
      pieces = known;
    }
    return known;
  }

  /** The factors along one axis. */
  public List<Piece> pieces(Axis axis) {
    return pieces().stream().filter(piece -> piece.axis() == axis).toList();
  }

  /** A short name for legends: {@code Lax–Wendroff}, or {@code order 5 on -3..2}. */
  public String label() {
    if (name != null) {
      return name;
    }
    if (!isLinear()) {
      return "order "
          + order
          + (stencil != null ? " on " + stencil : limited ? ", limited" : ", unlimited");
    }
    if (pieces().size() != 1) {
      return "order " + order + (stencil == null ? "" : " on " + stencil);
    }
    return pieces().get(0).label();
  }

  private boolean isLimited(Term term) {
    return limited && term.derivative() == 1 && !equation.speeds().containsKey(term.axis());
  }

  private List<Piece> split() {
    List<Piece> all = new ArrayList<>();
    for (Axis axis : Axis.values()) {
      List<Term> terms = equation.terms(axis);
      if (stencil == null) {
        for (Term term : terms) {
          Stencil own = Guard.defaultStencil(term.derivative(), order, term.coefficient().signum());
          all.add(new Piece(List.of(term), order, own));
        }
      } else if (!terms.isEmpty()) {
        int highest = (stencil.size() - 1) / terms.get(0).derivative();
        all.add(new Piece(terms, Math.min(order, highest), stencil));
      }
    }
    return List.copyOf(all);
  }
}
