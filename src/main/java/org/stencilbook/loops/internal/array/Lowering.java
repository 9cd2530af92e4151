package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/**
 * Turns the formulas of one pass into steps. As much as possible goes into one {@link Loop}, and
 * the rest reaches it through buffers. A stencil is part of the loop in those chunks in which it
 * has its interior row throughout.
 */
final class Lowering {
  /** The largest exponent that becomes products. */
  private static final int HIGHEST_POWER = 64;

  /** Sets the values on a side, or with a factor adds that multiple of them. */
  private record Patch(Access.OnSide side, Term.Place values, @Nullable Node factor) {}

  /** The argument, changed on some sides in turn. */
  private record Patched(List<Patch> patches) implements Node.Head {}

  private final Schedule schedule;
  private final Memory memory;
  private final int @Nullable [] indices;
  private final boolean once;
  private final Map<Node, Stencil> stencils = new LinkedHashMap<>();
  private final Map<Node, Term.Place> kept = new HashMap<>();
  private boolean calls;

  // The rest belongs to the kind of chunk at hand.
  private final Map<Node, Node> lowered = new HashMap<>();
  private final Map<Node, Node> placed = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private int fusedAxes;
  private int buffers;

  /**
   * For one pass.
   *
   * @param indices its points, or null for all
   * @param once whether it runs only once
   */
  Lowering(Schedule schedule, int @Nullable [] indices, boolean once) {
    this.schedule = schedule;
    this.memory = schedule.memory;
    this.indices = indices;
    this.once = once;
  }

  /** Stores formulas at their points' indices, or else in the order of the pass. */
  Pass stored(List<Node> formulas, List<Term.Place> places, boolean byIndex) {
    int[] listed = indices;
    if (listed == null || !byIndex) {
      return pass(formulas, values -> store(values, places));
    }
    return pass(
        formulas,
        values -> {
          List<Term.Place> results = buffered(values);
          for (int f = 0; f < places.size(); f++) {
            steps.add(Steps.scatter(results.get(f), listed, places.get(f)));
          }
        });
  }

  Pass toOutputs(List<Node> formulas) {
    List<Term.Place> outputs = new ArrayList<>();
    for (int f = 0; f < formulas.size(); f++) {
      outputs.add(memory.output(f));
    }
    return pass(formulas, values -> store(values, outputs));
  }

  Pass scanned(List<Node> formulas, Scan scan) {
    return pass(
        formulas,
        values -> {
          place(values);
          for (int f = 0; f < values.size(); f++) {
            int before = buffers;
            steps.add(scan.step(f, placeOf(values.get(f)), this::buffer));
            buffers = before;
          }
        });
  }

  private Pass pass(List<Node> formulas, Consumer<List<Node>> finish) {
    int points = indices == null ? Schedule.size(schedule.shape) : indices.length;
    Step[][] byAxes = new Step[1 << schedule.shape.length][];
    byAxes[0] = steps(formulas, 0, finish); // This finds the stencils, too.
    Step[][] byChunk = new Step[memory.chunks(points)][];
    for (int chunk = 0; chunk < byChunk.length; chunk++) {
      int from = chunk * memory.chunk;
      int interior = 0;
      int nearEnd = 0;
      for (Stencil stencil : stencils.values()) {
        if (stencil.hasFewEnds()) {
          continue; // Its ends are redone in any chunk.
        }
        if (indices == null && stencil.isInterior(from, Math.min(memory.chunk, points - from))) {
          interior |= 1 << stencil.axis;
        } else {
          nearEnd |= 1 << stencil.axis;
        }
      }
      int axes = interior & ~nearEnd;
      if (byAxes[axes] == null) {
        byAxes[axes] = steps(formulas, axes, finish);
      }
      byChunk[chunk] = byAxes[axes];
    }
    return new Pass(memory, points, byChunk, calls);
  }

  private Step[] steps(List<Node> formulas, int axes, Consumer<List<Node>> finish) {
    lowered.clear();
    placed.clear();
    steps.clear();
    fusedAxes = axes;
    buffers = 0;
    List<Node> values = new ArrayList<>();
    Contraction contraction = new Contraction();
    for (Node formula : formulas) {
      Node value = lower(formula);
      values.add(
          value.head() instanceof Patched
              ? Node.of(value.head(), contraction.of(value.argument(0)))
              : contraction.of(value));
    }
    finish.accept(values);
    return steps.toArray(new Step[0]);
  }

  private Term.Place buffer() {
    return memory.buffer(buffers++);
  }

  /** The same value, from {@link Term}s, operations, calls and patches. */
  private Node lower(Node node) {
    Node known = lowered.get(node);
    if (known == null) {
      known = schedule.isUniform(node) ? memory.uniform(node) : lowerAnew(node);
      lowered.put(node, known);
    }
    return known;
  }

  private Node lowerAnew(Node node) {
    int[] listed = indices;
    Term.Place array = schedule.find(node);
    if (listed != null && !once && schedule.isFixed(node)) {
      return Node.of(kept.computeIfAbsent(node, key -> schedule.keep(key, listed)));
    } else if (array != null && listed == null) {
      return Node.of(array);
    } else if (array != null && listed != null) {
      Term.Place buffer = buffer();
      return filled(buffer, Steps.gather(array, listed, buffer));
    } else if (node.head() instanceof Access.Table table) {
      if (listed == null && table.axes() == 1 && memory.chunk % schedule.shape[0] == 0) {
        return Node.of(memory.repeat(table.values()));
      }
      Term.Place buffer = buffer();
      return filled(buffer, Steps.spread(schedule.shape, table, listed, buffer));
    } else if (node.head() instanceof Access.Banded) {
      Stencil stencil =
          stencils.computeIfAbsent(node, key -> new Stencil(schedule.shape, key, schedule::array));
      if ((fusedAxes >> stencil.axis & 1) == 1) {
        return stencil.formula(memory, stencil.low);
      } else if (listed == null && stencil.hasFewEnds()) {
        return Node.of(new Term.AlongLine(stencil));
      }
      Term.Place buffer = buffer();
      int before = buffers;
      Step step =
          listed == null
              ? stencil.consecutive(memory, buffer, this::buffer)
              : stencil.listed(listed, buffer);
      buffers = before;
      return filled(buffer, step);
    } else if (node.head() instanceof Access.OnSide side) {
      Node factor = node.argument(0).is(0) ? Node.ONE : null;
      return patched(
          lower(node.argument(0)), List.of(new Patch(side, schedule.side(node), factor)));
    }
    List<Node> arguments = new ArrayList<>();
    for (Node argument : node.arguments()) {
      arguments.add(lower(argument));
    }
    calls |= node.head() instanceof Node.Call;
    return node.head() instanceof Op op
        ? operation(op, node, arguments)
        : Node.of(node.head(), arguments);
  }

  private Node filled(Term.Place buffer, Step step) {
    steps.add(step);
    return Node.of(buffer);
  }

  private Node operation(Op op, Node node, List<Node> arguments) {
    Node a = arguments.get(0);
    if (op == Op.POWER && node.argument(1).isConstant()) {
      double exponent = node.argument(1).value();
      double halves = Math.abs(2 * exponent);
      if (halves == Math.rint(halves) && halves <= 2 * HIGHEST_POWER) {
        Node power = halves % 2 == 1 ? Node.of(Op.SQRT, a) : Node.ONE;
        for (int whole = (int) halves / 2; whole > 0; whole /= 2, a = a.times(a)) {
          power = whole % 2 == 1 ? power.times(a) : power;
        }
        return exponent > 0 ? power : number(1).over(power);
      }
    } else if (op == Op.SIGN || op == Op.STEP) {
      Node below = Node.of(Op.IF_POSITIVE, a.negate(), number(-1), a);
      Node sign = Node.of(Op.IF_POSITIVE, a, number(1), below);
      return op == Op.SIGN ? sign : number(0.5).plus(number(0.5).times(sign));
    }
    // What is added on a side moves out of a linear operation, so as not to cut its loop in two.
    List<Patch> added = new ArrayList<>();
    List<Node> rest = new ArrayList<>(arguments);
    for (int k = 0; k < arguments.size(); k++) {
      Node slope = slope(op, node, k);
      if (slope != null
          && arguments.get(k).head() instanceof Patched inner
          && inner.patches.stream().allMatch(patch -> patch.factor != null)) {
        rest.set(k, arguments.get(k).argument(0));
        for (Patch patch : inner.patches) {
          add(added, patch, slope.times(Objects.requireNonNull(patch.factor)));
        }
      }
    }
    // Zeros fold, as they did when the formula was made.
    rest.replaceAll(
        argument -> !added.isEmpty() && argument.equals(number(0)) ? Node.ZERO : argument);
    Node result = Node.of(op, rest);
    return patched(result.isConstant() ? memory.uniform(result) : result, added);
  }

  private static void add(List<Patch> patches, Patch patch, Node factor) {
    for (int k = 0; k < patches.size(); k++) {
      Patch other = patches.get(k);
      if (other.values.equals(patch.values)) {
        Node sum = factor.plus(Objects.requireNonNull(other.factor));
        patches.set(k, new Patch(patch.side, patch.values, sum));
        return;
      }
    }
    patches.add(new Patch(patch.side, patch.values, factor));
  }

  /** The derivative by one argument, if that is the same at all points. */
  private @Nullable Node slope(Op op, Node node, int k) {
    return switch (op) {
      case ADD -> Node.ONE;
      case SUBTRACT -> Node.of(k == 0 ? 1 : -1);
      case NEGATE -> Node.of(-1);
      case MULTIPLY -> schedule.isUniform(node.argument(1 - k)) ? node.argument(1 - k) : null;
      default -> null;
    };
  }

  private Node number(double value) {
    return memory.uniform(Node.of(value));
  }

  private static Node patched(Node value, List<Patch> patches) {
    if (patches.isEmpty()) {
      return value;
    } else if (value.head() instanceof Patched inner) {
      List<Patch> all = new ArrayList<>(inner.patches);
      all.addAll(patches);
      return Node.of(new Patched(all), value.argument(0));
    }
    return Node.of(new Patched(patches), value);
  }

  private List<Term.Place> buffered(List<Node> values) {
    List<Term.Place> places = new ArrayList<>();
    values.forEach(value -> places.add(buffer()));
    store(values, places);
    return places;
  }

  /** Adds the steps that store lowered values. Nothing is read after its place is written. */
  private void store(List<Node> values, List<Term.Place> places) {
    List<Node> bare = new ArrayList<>();
    values.forEach(value -> bare.add(value.head() instanceof Patched ? value.argument(0) : value));
    prepare(bare);
    int before = buffers;
    LineLoop loop = new LineLoop(schedule.shape, memory, bare, places, placed, this::buffer);
    if (!loop.loadsFirst() && values.size() > 1 && memory.isOutput(places.get(0))) {
      buffers = before;
      List<Term.Place> results = buffered(values);
      for (int v = 0; v < values.size(); v++) {
        steps.add(Steps.copy(results.get(v), places.get(v)));
      }
      return;
    }
    buffers = before;
    steps.add(loop);
    for (int v = 0; v < values.size(); v++) {
      for (Patch patch :
          values.get(v).head() instanceof Patched all ? all.patches : List.<Patch>of()) {
        int factor =
            patch.factor == null ? -1 : ((Term.Uniform) memory.uniform(patch.factor).head()).slot();
        steps.add(
            Steps.patch(schedule.shape, patch.side, patch.values, factor, indices, places.get(v)));
      }
    }
  }

  /** Puts the parts that no loop can work out into buffers, the innermost first. */
  private void prepare(List<Node> values) {
    Map<Node, Integer> depths = new HashMap<>();
    List<List<Node>> byDepth = new ArrayList<>();
    for (Node value : values) {
      depth(value, depths, byDepth);
    }
    for (List<Node> nodes : byDepth) {
      List<Node> wanted = new ArrayList<>();
      nodes.forEach(
          node -> wanted.addAll(node.head() instanceof Patched ? List.of(node) : node.arguments()));
      place(wanted);
      for (Node node : nodes) {
        if (!(node.head() instanceof Patched)) {
          Term.Place[] arguments =
              node.arguments().stream().map(this::placeOf).toArray(Term.Place[]::new);
          Term.Place buffer = buffer();
          placed.put(node, filled(buffer, Steps.apply(node.head(), arguments, buffer)));
        }
      }
    }
  }

  private int depth(Node node, Map<Node, Integer> depths, List<List<Node>> byDepth) {
    Integer known = depths.get(node);
    if (known != null || placed.containsKey(node)) {
      return known == null ? 0 : known;
    }
    int depth = 0;
    for (Node argument : node.arguments()) {
      depth = Math.max(depth, depth(argument, depths, byDepth));
    }
    if (!Loop.knows(node.head())) {
      if (byDepth.size() == depth) {
        byDepth.add(new ArrayList<>());
      }
      byDepth.get(depth++).add(node);
    }
    depths.put(node, depth);
    return depth;
  }

  /** Puts into buffers those values that have no place yet. */
  private void place(List<Node> values) {
    List<Node> wanted = new ArrayList<>(new LinkedHashSet<>(values));
    wanted.removeIf(value -> placed.containsKey(value) || value.head() instanceof Term.Place);
    List<Term.Place> results = wanted.isEmpty() ? List.of() : buffered(wanted);
    for (int k = 0; k < wanted.size(); k++) {
      placed.put(wanted.get(k), Node.of(results.get(k)));
    }
  }

  private Term.Place placeOf(Node value) {
    return (Term.Place) placed.getOrDefault(value, value).head();
  }
}
