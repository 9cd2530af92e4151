package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.stencilbook.equation.internal.symbolic.Node;

/**
 * A {@link Loop} whose formulas may hold stencils along x. It runs straight on from line to line
 * with their interior rows, which is wrong near the ends. Each position there has a loop of its
 * own, across the lines, whose values then replace the wrong ones.
 */
final class LineLoop implements Step {
  private final Memory memory;
  private final int line;
  private final int size;
  private final int low;
  private final int high;
  private final Loop interior;

  /** For the positions below low, and then for those from high on. */
  private final Loop[] ends;

  /** Where the ends wait while the interior loop runs, if that may overwrite what they read. */
  private final Term.Place[] waiting;

  private final Term.Place[] places;

  /** The arguments are as for a {@link Loop}. */
  LineLoop(
      int[] shape,
      Memory memory,
      List<Node> values,
      List<Term.Place> places,
      Map<Node, Node> replaced,
      Supplier<Term.Place> buffers) {
    Map<Node, Stencil> stencils = new HashMap<>();
    Set<Node> seen = new HashSet<>(replaced.keySet());
    values.forEach(value -> find(value, seen, stencils));
    this.memory = memory;
    line = shape[0];
    size = Schedule.size(shape);
    int first = 0;
    int last = line;
    for (Stencil stencil : stencils.values()) {
      first = Math.max(first, stencil.low);
      last = Math.min(last, stencil.high);
    }
    low = first;
    high = last;
    ends = new Loop[low + line - high];
    this.places = places.toArray(new Term.Place[0]);
    List<Term.Place> targets = new ArrayList<>(places);
    boolean waits = ends.length > 0 && memory.isOutput(places.get(0));
    targets.replaceAll(place -> waits ? buffers.get() : place);
    waiting = waits ? targets.toArray(new Term.Place[0]) : new Term.Place[0];
    interior = new Loop(values, places, at(low, stencils, memory, replaced), 1, buffers);
    for (int e = 0; e < ends.length; e++) {
      ends[e] =
          new Loop(values, targets, at(position(e), stencils, memory, replaced), line, buffers);
    }
  }

  boolean loadsFirst() {
    return interior.loadsFirst();
  }

  @Override
  public void run(Memory.Worker worker, int from, int count) {
    if (ends.length == 0) {
      interior.run(worker, from, count);
      return;
    }
    int within = from % line;
    // Afterwards is quicker, since the values are in cache by then.
    boolean before = waiting.length > 0 && memory.overwrites;
    for (int e = 0; e < ends.length && before; e++) {
      ends[e].run(worker, from, first(e, within), count);
    }
    interior.run(worker, from, Math.max(0, low - from), Math.min(count, size - line + high - from));
    for (int e = 0; e < ends.length; e++) {
      if (!before) {
        ends[e].run(worker, from, first(e, within), count);
      }
      for (int v = 0; v < waiting.length; v++) {
        double[] values = worker.arrays[waiting[v].slot()];
        double[] out = worker.arrays[places[v].slot()];
        for (int i = first(e, within); i < count; i += line) {
          out[from + i] = values[i];
        }
      }
    }
  }

  private int position(int end) {
    return end < low ? end : high + end - low;
  }

  /** The first point of this end in a chunk that starts so far into a line. */
  private int first(int end, int within) {
    return position(end) - within + (position(end) < within ? line : 0);
  }

  private static Map<Node, Node> at(
      int position, Map<Node, Stencil> stencils, Memory memory, Map<Node, Node> replaced) {
    Map<Node, Node> all = new HashMap<>(replaced);
    stencils.forEach((node, stencil) -> all.put(node, stencil.formula(memory, position)));
    return all;
  }

  private static void find(Node node, Set<Node> seen, Map<Node, Stencil> found) {
    if (seen.add(node)) {
      if (node.head() instanceof Term.AlongLine along) {
        found.put(node, along.stencil());
      }
      node.arguments().forEach(argument -> find(argument, seen, found));
    }
  }
}
