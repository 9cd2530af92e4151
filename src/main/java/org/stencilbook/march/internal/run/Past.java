package org.stencilbook.march.internal.run;

import org.stencilbook.grid.Field;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.step.Method;

/**
 * What a run hands on to one that goes on between the same boundaries, so that data which are just
 * coming in are not lost or counted twice.
 *
 * @param method that of the run which hands it on
 * @param first the field that the first run of the chain started from
 * @param time when that was
 * @param memory what the operators keep from step to step, in a storage without fields
 */
public record Past(Method method, Field first, double time, Storage memory) {
  /** Whether what a method keeps has a meaning for its own equation and scheme alone. */
  static boolean isOwn(Method method) {
    return method.isGeneral() || method.written().isPresent();
  }

  boolean suits(Method next) {
    return !(isOwn(method) || isOwn(next))
        || (method.model().equals(next.model()) && method.step().equals(next.step()));
  }
}
