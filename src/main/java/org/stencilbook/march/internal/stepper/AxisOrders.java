package org.stencilbook.march.internal.stepper;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.march.internal.Storage;

/**
 * A step along each axis in turn, averaged over all orders of the axes (Strang, 1963). Beside walls
 * such steps do not commute, and any one order would favour an axis.
 */
final class AxisOrders extends Composite {
  private @Nullable Storage old;
  private @Nullable Storage other;

  /** One operator for each of two or three axes. */
  AxisOrders(List<Operator> axes) {
    super(axes);
  }

  @Override
  void step(Storage storage, double time, double dt) {
    old = old == null ? storage.copy() : old;
    other = other == null ? storage.copy() : other;
    old.set(storage);
    int count = parts.size();
    // Each rotation of the axes; of three, forwards and backwards.
    for (int order = 0; order < count * (count - 1); order++) {
      Storage target = order == 0 ? storage : other;
      target.set(old);
      for (int turn = 0; turn < count; turn++) {
        int axis = Math.floorMod(order + (order < count ? turn : -turn), count);
        parts.get(axis).advance(target, time, dt, 1, part -> {});
      }
      if (order > 0) {
        storage.blend(other, 1.0 / (order + 1));
      }
    }
  }
}
