package org.stencilbook.march.internal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Field;

/** One quantity over a finished run. Its values are worked out when first asked for, and kept. */
public final class Selection {
  private final Quantity quantity;
  private final Plan plan;
  private final Driver.Outcome outcome;
  private volatile @Nullable Field end;
  private volatile @Nullable List<Field> frames;

  /** Does no work yet. */
  public Selection(Quantity quantity, Plan plan, Driver.Outcome outcome) {
    this.quantity = quantity;
    this.plan = plan;
    this.outcome = outcome;
  }

  /** What is selected. */
  public Quantity quantity() {
    return quantity;
  }

  /** Its values at the start. */
  public Field initial() {
    return in(plan.requireStart());
  }

  /** Its values at the end. */
  public Field end() {
    Field known = end;
    if (known == null) {
      known = in(outcome.end());
      end = known;
    }
    return known;
  }

  /** Its values in each frame. */
  public List<Field> frames() {
    List<Field> known = frames;
    if (known == null) {
      var values = quantity.on(plan.method(), plan.grid());
      known = outcome.frames().stream().map(at -> values.apply(at.fields(), at.time())).toList();
      frames = known;
    }
    return known;
  }

  private Field in(State state) {
    return quantity.on(plan.method(), plan.grid()).apply(state.fields(), state.time());
  }
}
