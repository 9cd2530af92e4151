package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/** Arithmetic on evenly spaced points, from places to places. */
final class Loop implements Step {
  /**
   * The most operations, loads and stores in one method. The JVM gives up on vectors in one that is
   * too long.
   */
  private static final int LONGEST = 64;

  /** One generated method's worth. It loads all of a point's values before it stores any. */
  private static final class Section {
    final Map<Node, Integer> instructions = new HashMap<>();
    final Map<Term, Integer> slots = new LinkedHashMap<>();
    int[] words = new int[0];
    int length;

    /** Shifts count from the first, so that rows of one form share their code. */
    int origin = Integer.MIN_VALUE;

    @SuppressWarnings("EnumOrdinal") // Code is never stored.
    int add(Code.Kind kind, int... operands) {
      int at = words.length;
      words = Arrays.copyOf(words, at + Code.WORDS);
      words[at] = kind.ordinal();
      System.arraycopy(operands, 0, words, at + 1, operands.length);
      length += kind == Code.Kind.NUMBER ? 0 : 1;
      return at / Code.WORDS;
    }

    /** The instruction that has this value, which is added if need be. */
    int value(Node given, Map<Node, Node> replaced) {
      Node node = resolve(given, replaced);
      Integer known = instructions.get(node);
      if (known != null) {
        return known;
      }
      int[] operands = new int[node.arguments().size()];
      Arrays.setAll(operands, k -> value(node.argument(k), replaced));
      int instruction =
          node.head() instanceof Term.Place place
              ? add(Code.Kind.LOAD, slot(place), place.buffer() ? 1 : 0, shift(place))
              : node.head() instanceof Term.Uniform number
                  ? add(Code.Kind.NUMBER, slot(number))
                  : add(Code.Kind.valueOf(((Enum<?>) node.head()).name()), operands);
      instructions.put(node, instruction);
      return instruction;
    }

    void store(Node node, Term.Place place) {
      int value = Objects.requireNonNull(instructions.get(node));
      add(Code.Kind.STORE, value, slot(place), place.buffer() ? 1 : 0, shift(place));
    }

    private int slot(Term term) {
      Term key = term instanceof Term.Place place ? new Term.Place(place.slot(), false, 0) : term;
      return slots.computeIfAbsent(key, absent -> slots.size());
    }

    private int shift(Term.Place place) {
      origin = origin == Integer.MIN_VALUE && !place.buffer() ? place.shift() : origin;
      return place.buffer() ? place.shift() : place.shift() - origin;
    }
  }

  private final Body[] bodies;
  private final int[][] slots;
  private final int[] origins;

  /**
   * Stores each value in its place.
   *
   * @param replaced parts that stand for others
   * @param buffers gives a free buffer, to hand a value from one section to a later one
   */
  Loop(
      List<Node> values,
      List<Term.Place> places,
      Map<Node, Node> replaced,
      int step,
      Supplier<Term.Place> buffers) {
    List<Node> roots = values.stream().map(value -> resolve(value, replaced)).toList();
    Map<Node, Integer> lastUse = new HashMap<>();
    List<Node> order = new ArrayList<>();
    for (Node root : roots) {
      list(root, replaced, lastUse, order);
      if (!order.contains(root)) {
        order.add(root);
      }
    }
    Map<Node, Node> stored = new HashMap<>(replaced);
    List<Section> sections = new ArrayList<>();
    for (int next = 0; next < order.size(); ) {
      Section section = new Section();
      int first = next;
      for (int stores = 0; next < order.size() && section.length + stores < LONGEST; next++) {
        section.value(order.get(next), stored);
        stores += roots.contains(order.get(next)) ? 1 : 0;
      }
      for (Node node : order.subList(first, next)) {
        for (int v = 0; v < roots.size(); v++) {
          if (roots.get(v).equals(node)) {
            section.store(node, places.get(v));
          }
        }
        if (!node.arguments().isEmpty() && lastUse.getOrDefault(node, 0) >= next) {
          Term.Place buffer = buffers.get();
          section.store(node, buffer);
          stored.put(node, Node.of(buffer));
        }
      }
      sections.add(section);
    }
    bodies = new Body[sections.size()];
    slots = new int[bodies.length][];
    origins = new int[bodies.length];
    for (int s = 0; s < bodies.length; s++) {
      Section section = sections.get(s);
      bodies[s] = Body.of(new Code(section.words, step));
      slots[s] = section.slots.keySet().stream().mapToInt(Loop::slot).toArray();
      origins[s] = section.origin == Integer.MIN_VALUE ? 0 : section.origin;
    }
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

  /** Whether it loads all of a point's values before it stores any. */
  boolean loadsFirst() {
    return bodies.length == 1;
  }

  @Override
  public void run(Memory.Worker worker, int from, int count) {
    run(worker, from, 0, count);
  }

  /** Does a part of the chunk, which is counted from the chunk's start. */
  void run(Memory.Worker worker, int from, int begin, int end) {
    for (int s = 0; s < bodies.length && begin < end; s++) {
      bodies[s].run(worker, slots[s], from + origins[s], begin, end);
    }
  }

  private static int slot(Term term) {
    return term instanceof Term.Place place ? place.slot() : ((Term.Uniform) term).slot();
  }

  private static Node resolve(Node node, Map<Node, Node> replaced) {
    Node other = replaced.get(node);
    return other == null ? node : resolve(other, replaced);
  }

  /** Adds the operations that a value needs, and notes the last one to take each argument. */
  private static void list(
      Node node, Map<Node, Node> replaced, Map<Node, Integer> lastUse, List<Node> order) {
    if (node.arguments().isEmpty() || lastUse.containsKey(node)) {
      return;
    }
    lastUse.put(node, 0);
    for (Node argument : node.arguments()) {
      list(resolve(argument, replaced), replaced, lastUse, order);
    }
    for (Node argument : node.arguments()) {
      lastUse.put(resolve(argument, replaced), order.size());
    }
    order.add(node);
  }
}
