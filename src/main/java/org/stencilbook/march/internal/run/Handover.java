package org.stencilbook.march.internal.run;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Evolution.Component;
import org.stencilbook.equation.internal.symbolic.Evolution.Part;
import org.stencilbook.grid.Field;
import org.stencilbook.march.internal.step.Method;

/** Makes the end of one run the start of another, whose equations may have other unknowns. */
public final class Handover {
  private Handover() {}

  /**
   * From a whole state. The start knows how it came about, unless the next run needs more fields.
   */
  public static Start of(Plan earlier, State end, Plan next) {
    Given alone = taken(end.fields(), earlier.method(), next.withoutStart());
    List<String> fields = next.unknowns().fields();
    if (alone.missing().size() == fields.size()) {
      throw new IllegalArgumentException(
          ("The result has %s, but the run has %s. Start each from a field, as in from(\"%s\","
                  + " result.select(\"%s\").field()).")
              .formatted(
                  Unknowns.listed(earlier.unknowns().fields(), "and"),
                  Unknowns.listed(fields, "and"),
                  fields.get(0),
                  earlier.unknowns().shown().get(0).name()));
    }
    if (!alone.missing().isEmpty()) {
      return taken(end.fields(), earlier.method(), next).at(end.time());
    }
    Past past = next.grid().equals(end.grid()) ? end.past() : null;
    return new State(alone.state().fields(), end.time(), end.steps(), Chain.of(earlier, end), past);
  }

  /** From one real field, for a run that has only one. */
  public static Start of(Field values, double time, Plan next) {
    return Given.of(next.withoutStart())
        .with(next.unknowns().only("from"), next.onGrid(values))
        .at(time);
  }

  /**
   * The start that the values of another method's unknowns make. Each unknown takes those of its
   * namesake, and an only field those of an only field of any name.
   */
  static Given taken(List<Field> fields, Method earlier, Plan next) {
    Unknowns theirs = new Unknowns(earlier.equation());
    Unknowns ours = next.unknowns();
    boolean single = theirs.fields().size() == 1 && ours.fields().size() == 1;
    Given given = Given.of(next);
    for (int k = 0; k < fields.size(); k++) {
      Component old = theirs.all().get(k);
      String name = single ? ours.fields().get(0) : old.field();
      Part part = old.part() == Part.WHOLE ? Part.REAL : old.part();
      int same = ours.all().indexOf(new Component(name, old.timeDerivative(), old.part()));
      int own =
          same >= 0 ? same : ours.all().indexOf(new Component(name, old.timeDerivative(), part));
      if (own >= 0) {
        given = given.with(List.of(own), next.onGrid(fields.get(k)));
      } else if (old.part() != Part.WHOLE
          && old.timeDerivative() == 0
          && !ours.of(name).isEmpty()) {
        throw new IllegalArgumentException(
            "The result's %s is complex, but the run's is real. Start from select(\"abs(%1$s)\"), or from another real formula of it."
                .formatted(old.field()));
      }
    }
    return given;
  }
}
