package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/** Arithmetic on consecutive points, from places to places. It loads a point before it stores. */
final class Loop implements Step {
  /** The most operations and loads in one loop. */
  private static final int LONGEST = 48;

  private final RowLoop rows;

  /** For each place its slot, a mask for the chunk's start and its shift; each number's slot. */
  private final int[] table;

  private Loop(
      Collection<Node> parts, Map<Node, Node> kept, List<Node> values, List<Term.Place> to) {
    Map<Node, Integer> index = new HashMap<>();
    List<Integer> words = new ArrayList<>();
    List<Integer> entries = new ArrayList<>();
    for (Node part : parts) {
      Node.Head head = kept.getOrDefault(part, part).head();
      index.put(part, index.size());
      if (head instanceof Term.Place place) {
        words.addAll(List.of(Code.Kind.LOAD.ordinal(), entries.size(), 0, 0));
        entries.addAll(entry(place));
      } else if (head instanceof Term.Uniform number) {
        words.addAll(List.of(Code.Kind.NUMBER.ordinal(), entries.size(), 0, 0));
        entries.add(number.slot());
      } else {
        words.add(Code.Kind.valueOf(((Enum<?>) head).name()).ordinal());
        for (int k = 0; k < 3; k++) {
          words.add(k < part.arguments().size() ? index.get(part.argument(k)) : 0);
        }
      }
    }
    for (int v = 0; v < values.size(); v++) {
      int value = java.util.Objects.requireNonNull(index.get(values.get(v)));
      words.addAll(List.of(Code.Kind.STORE.ordinal(), value, entries.size(), 0));
      entries.addAll(entry(to.get(v)));
    }
    table = ints(entries);
    rows = new RowLoop(new Code(ints(words)));
  }

  /** Whether loops do this operation. Vectors round each of these as single numbers do. */
  static boolean knows(Node.Head head) {
    return head instanceof Term
        || (head instanceof Op op
            && switch (op) {
              case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX, NEGATE, ABS, SQRT, IF_POSITIVE ->
                  true;
              default -> false;
            });
  }

  /**
   * Loops that together store each value in its place: several, if one would be too long.
   *
   * @param placed parts that are to be loaded from a place, and not worked out
   * @param buffers gives a free buffer for a value that a later loop needs
   */
  static List<Loop> of(
      List<Node> values,
      List<Term.Place> to,
      Map<Node, Node> placed,
      Supplier<Term.Place> buffers) {
    Set<Node> all = new LinkedHashSet<>();
    for (Node value : values) {
      collect(value, placed, all);
    }
    List<Node> work = new ArrayList<>();
    Map<Node, Integer> lastUse = new HashMap<>();
    for (Node part : all) {
      if (!isLeaf(part, placed) || values.contains(part)) {
        for (Node argument : isLeaf(part, placed) ? List.<Node>of() : part.arguments()) {
          lastUse.put(argument, work.size());
        }
        work.add(part);
      }
    }
    Map<Node, Node> kept = new HashMap<>(placed);
    List<Loop> loops = new ArrayList<>();
    for (int next = 0; next < work.size(); ) {
      int first = next;
      Set<Node> parts = new LinkedHashSet<>();
      for (int length = 0; next < work.size() && length < LONGEST; next++) {
        collect(work.get(next), kept, parts);
        length = (int) parts.stream().filter(p -> !(p.head() instanceof Term.Uniform)).count();
      }
      List<Node> stored = new ArrayList<>();
      List<Term.Place> places = new ArrayList<>();
      Map<Node, Node> passed = new HashMap<>();
      for (Node part : work.subList(first, next)) {
        for (int v = 0; v < values.size(); v++) {
          if (values.get(v).equals(part)) {
            stored.add(part);
            places.add(to.get(v));
          }
        }
        if (!isLeaf(part, kept) && lastUse.getOrDefault(part, 0) >= next) {
          Term.Place buffer = buffers.get();
          stored.add(part);
          places.add(buffer);
          passed.put(part, Node.of(buffer));
        }
      }
      loops.add(new Loop(parts, kept, stored, places));
      kept.putAll(passed);
    }
    return loops;
  }

  @Override
  public void run(Memory.Worker worker, int from, int count) {
    run(worker, from, 0, count);
  }

  /** Does a part of the chunk, which is counted from the chunk's start. */
  void run(Memory.Worker worker, int from, int begin, int end) {
    rows.run(worker, table, from, begin, end);
  }

  private static boolean isLeaf(Node node, Map<Node, Node> placed) {
    return node.arguments().isEmpty() || placed.containsKey(node);
  }

  private static void collect(Node node, Map<Node, Node> placed, Set<Node> found) {
    if (!found.contains(node)) {
      if (!isLeaf(node, placed)) {
        for (Node argument : node.arguments()) {
          collect(argument, placed, found);
        }
      }
      found.add(node);
    }
  }

  private static List<Integer> entry(Term.Place place) {
    return List.of(place.slot(), place.buffer() ? 0 : -1, place.shift());
  }

  private static int[] ints(List<Integer> list) {
    int[] ints = new int[list.size()];
    for (int i = 0; i < ints.length; i++) {
      ints[i] = list.get(i);
    }
    return ints;
  }
}
