package org.stencilbook.march.internal.doubt;

import java.util.List;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Plan;

final class NarrowInputs {
  static List<Warning> of(Plan plan, Driver.Outcome outcome, boolean shows) { return List.of(); }
}
