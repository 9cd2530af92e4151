package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** The points of a grid whose position along each axis is in that axis's set. */
record Box(List<BitSet> positions) {
  static Box whole(int[] shape) {
    List<BitSet> positions = new ArrayList<>();
    for (int points : shape) {
      BitSet all = new BitSet();
      all.set(0, points);
      positions.add(all);
    }
    return new Box(positions);
  }

  static Box side(int[] shape, Access.OnSide side) {
    BitSet end = new BitSet();
    end.set(side.left() ? 0 : shape[side.axis()] - 1);
    return whole(shape).with(side.axis(), end);
  }

  /** The indices of the points in any of these, in rising order. */
  static int[] indices(int[] shape, Collection<Box> boxes) {
    BitSet found = new BitSet();
    for (Box box : boxes) {
      box.mark(shape, shape.length - 1, 0, found);
    }
    int[] indices = new int[found.cardinality()];
    for (int k = 0, i = -1; k < indices.length; k++) {
      i = found.nextSetBit(i + 1);
      indices[k] = i;
    }
    return indices;
  }

  /** With all points that the band's rows span from here. */
  Box widened(int axis, int points, Band band) {
    BitSet own = positions.get(axis);
    if (own.cardinality() == points) {
      return this;
    }
    BitSet reached = new BitSet();
    for (int i = own.nextSetBit(0); i >= 0; i = own.nextSetBit(i + 1)) {
      Band.Weights row = band.row(i, points);
      for (int k = Math.min(0, row.first()); k <= Math.max(0, row.last()); k++) {
        reached.set(Math.floorMod(i + k, points));
      }
    }
    return with(axis, reached);
  }

  long size() {
    long size = 1;
    for (BitSet along : positions) {
      size *= along.cardinality();
    }
    return size;
  }

  private Box with(int axis, BitSet along) {
    List<BitSet> changed = new ArrayList<>(positions);
    changed.set(axis, along);
    return new Box(changed);
  }

  private void mark(int[] shape, int axis, int outer, BitSet found) {
    BitSet along = positions.get(axis);
    for (int i = along.nextSetBit(0); i >= 0; i = along.nextSetBit(i + 1)) {
      if (axis == 0) {
        found.set(outer * shape[0] + i);
      } else {
        mark(shape, axis - 1, outer * shape[axis] + i, found);
      }
    }
  }
}
