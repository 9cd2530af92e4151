package org.stencilbook.loops.internal.array;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.loops.internal.ThreadTeam;

/**
 * Sorts formulas into passes over the grid. What a stencil reads is stored by an earlier pass, and
 * so are the values on a side. Each is worked out only on the points that need it, and only once if
 * it never changes.
 */
final class Schedule {
  /** What is known of one part of the formulas. */
  private static final class Part {
    /** How many passes must come before one that works it out. */
    int level;

    /** Whether it is the same on every run. */
    boolean fixed;

    /** Whether it is the same at every point. */
    boolean uniform;

    boolean calls;
    boolean readByStencil;
    Set<Box> needed = new HashSet<>();
    Term.@Nullable Place array;
    int lastRead;
  }

  /** What one pass has in common. A side's values are stored in the order of its points. */
  private record Group(boolean fixed, int level, Set<Box> boxes, Access.@Nullable OnSide side) {}

  /** A listed point takes about so many times as long as one of a row. */
  private static final int COST_OF_LISTING = 4;

  final int[] shape;
  final Memory memory;
  final Scan scan;
  private final Set<Box> everywhere;
  private final Map<Node, Part> parts = new HashMap<>();
  private final Map<List<Object>, Term.Place> sides = new HashMap<>();
  private final Map<Node, Term.Place> tables = new HashMap<>();
  private final List<Pass> once = new ArrayList<>();
  private final List<Pass> always = new ArrayList<>();

  /**
   * Allocates all that the runs need.
   *
   * @param scans whether to find the extremes of the formulas, in place of storing them
   */
  Schedule(int[] shape, List<Node> formulas, Body.Policy policy, boolean scans) {
    this.shape = shape;
    everywhere = Set.of(Box.whole(shape));
    List<Node> order = new ArrayList<>(Node.parts(formulas));
    int inputs = 0;
    for (Node node : order) {
      parts.put(node, describe(node));
      inputs = node.head() instanceof Access.Input in ? Math.max(inputs, in.slot() + 1) : inputs;
    }
    memory = new Memory(inputs, formulas.size(), shape, policy);
    for (Node formula : formulas) {
      part(formula).needed.addAll(everywhere);
    }
    Map<Group, List<Node>> groups = new LinkedHashMap<>();
    for (int k = order.size() - 1; k >= 0; k--) {
      demand(order.get(k), groups);
    }
    List<Group> sorted = new ArrayList<>(groups.keySet());
    sorted.sort(
        Comparator.comparingInt(group -> group.fixed ? group.level : order.size() + group.level));
    // First learn how long each array is read, so that it can be used again after that.
    Set<Node> unstored = new HashSet<>();
    groups.forEach((group, nodes) -> unstored.addAll(group.side == null ? nodes : List.of()));
    for (int p = 0; p <= sorted.size(); p++) {
      List<Node> nodes = p < sorted.size() ? groups.get(sorted.get(p)) : formulas;
      Set<Node> seen = new HashSet<>();
      for (Node node : Objects.requireNonNull(nodes)) {
        noteReads(node, p, unstored, seen);
      }
      if (p < sorted.size() && sorted.get(p).side == null) {
        nodes.forEach(unstored::remove);
      }
    }
    Deque<Term.Place> free = new ArrayDeque<>();
    List<Node> live = new ArrayList<>();
    for (int p = 0; p < sorted.size(); p++) {
      Group group = sorted.get(p);
      List<Node> nodes = Objects.requireNonNull(groups.get(group));
      store(group, nodes, free);
      live.addAll(group.fixed || group.side != null ? List.of() : nodes);
      for (Node node : List.copyOf(live)) {
        if (part(node).lastRead <= p) {
          live.remove(node);
          free.push(Objects.requireNonNull(part(node).array));
        }
      }
    }
    Lowering last = new Lowering(this, null, false);
    scan = new Scan(memory, scans ? formulas.size() : 0, size(shape));
    always.add(scans ? last.scanned(formulas, scan) : last.toOutputs(formulas));
  }

  static int size(int[] shape) {
    int size = 1;
    for (int points : shape) {
      size *= points;
    }
    return size;
  }

  void run(double[][] inputs, double[] scalars, double[][] outputs, ThreadTeam team) {
    memory.bind(inputs, scalars, outputs);
    while (!once.isEmpty()) {
      once.get(0).run(team);
      once.remove(0);
    }
    for (int p = 0; p < always.size(); p++) {
      always.get(p).run(team);
    }
  }

  boolean isUniform(Node node) {
    return part(node).uniform;
  }

  boolean isFixed(Node node) {
    return part(node).fixed;
  }

  /** Where the passes so far have left its value at every point, if they have. */
  Term.@Nullable Place find(Node node) {
    return isArray(node) || (part(node).array != null && part(node).needed.equals(everywhere))
        ? array(node)
        : null;
  }

  /** Where the argument of a stencil is. */
  Term.Place array(Node node) {
    if (node.head() instanceof Access.Input input) {
      return memory.input(input.slot());
    }
    return isArray(node) ? table(node) : Objects.requireNonNull(part(node).array);
  }

  private Term.Place table(Node node) {
    return tables.computeIfAbsent(node, key -> memory.add(((Access.Table) key.head()).values()));
  }

  /** Where the second argument of an {@link Access.OnSide} is. */
  Term.Place side(Node node) {
    return Objects.requireNonNull(sides.get(List.of(node.head(), node.argument(1))));
  }

  /** Has a fixed part worked out once for the listed points, and stored in their order. */
  Term.Place keep(Node node, int[] indices) {
    Term.Place place = memory.allocate(indices.length);
    once.add(new Lowering(this, indices, true).stored(List.of(node), List.of(place), false));
    return place;
  }

  private Part part(Node node) {
    return Objects.requireNonNull(parts.get(node));
  }

  private boolean isArray(Node node) {
    return node.head() instanceof Access.Input
        || (node.head() instanceof Access.Table table && table.values().length == size(shape));
  }

  /** Whether a stencil needs this argument stored. */
  private boolean isStored(Node stencil, int k) {
    return !isArray(stencil.argument(k)) && !(k > 0 && stencil.argument(k).is(1));
  }

  private Part describe(Node node) {
    Node.Head head = node.head();
    Part part = new Part();
    part.fixed = !(head instanceof Access.Input || head instanceof Access.Scalar);
    part.uniform =
        !(head instanceof Access)
            || head instanceof Access.Scalar
            || (head instanceof Access.Table table && table.axes() == 0);
    part.calls = head instanceof Node.Call;
    for (int k = 0; k < node.arguments().size(); k++) {
      Part argument = part(node.argument(k));
      boolean earlier =
          head instanceof Access.Banded
              ? isStored(node, k)
              : head instanceof Access.OnSide && k == 1;
      part.level = Math.max(part.level, argument.level + (earlier ? 1 : 0));
      part.fixed &= argument.fixed;
      part.uniform &= argument.uniform;
      part.calls |= argument.calls;
    }
    return part;
  }

  /** Passes on to a part's arguments where they are needed. All that takes the part has done so. */
  private void demand(Node node, Map<Group, List<Node>> groups) {
    Part part = part(node);
    long listed = 0;
    for (Box box : part.needed) {
      listed += box.size();
    }
    if (part.needed.containsAll(everywhere)
        || (part.readByStencil && !part.calls && COST_OF_LISTING * listed > size(shape))) {
      part.needed = everywhere;
    }
    if (part.readByStencil) {
      Group group = new Group(part.fixed, part.level, part.needed, null);
      groups.computeIfAbsent(group, key -> new ArrayList<>()).add(node);
    }
    for (int k = 0; k < node.arguments().size(); k++) {
      Part argument = part(node.argument(k));
      if (node.head() instanceof Access.Banded banded) {
        argument.readByStencil |= isStored(node, k);
        for (Box box : part.needed) {
          argument.needed.add(box.widened(banded.axis(), shape[banded.axis()], banded.band()));
        }
      } else if (node.head() instanceof Access.OnSide side && k == 1) {
        Group group =
            new Group(argument.fixed, argument.level, Set.of(Box.side(shape, side)), side);
        argument.needed.addAll(group.boxes);
        List<Node> nodes = groups.computeIfAbsent(group, key -> new ArrayList<>());
        if (!nodes.contains(node.argument(1))) {
          nodes.add(node.argument(1));
        }
      } else {
        argument.needed.addAll(part.needed);
      }
    }
  }

  /** Notes the stored parts that a pass reads for this one. The unstored are yet to come. */
  private void noteReads(Node node, int pass, Set<Node> unstored, Set<Node> seen) {
    Part part = part(node);
    if (!seen.add(node)) {
      return;
    } else if (part.readByStencil && !unstored.contains(node) && part.needed.equals(everywhere)) {
      part.lastRead = pass;
      return;
    }
    for (int k = 0; k < node.arguments().size(); k++) {
      if (node.head() instanceof Access.Banded) {
        part(node.argument(k)).lastRead = pass;
      } else if (k == 0 || !(node.head() instanceof Access.OnSide)) {
        noteReads(node.argument(k), pass, unstored, seen);
      }
    }
  }

  private void store(Group group, List<Node> nodes, Deque<Term.Place> free) {
    Access.OnSide side = group.side;
    int[] indices = group.boxes.equals(everywhere) ? null : Box.indices(shape, group.boxes);
    int length = side == null ? size(shape) : size(shape) / shape[side.axis()];
    List<Term.Place> places = new ArrayList<>();
    for (int k = 0; k < nodes.size(); k++) {
      places.add(side != null || free.isEmpty() ? memory.allocate(length) : free.pop());
    }
    Pass pass = new Lowering(this, indices, group.fixed).stored(nodes, places, side == null);
    (group.fixed ? once : always).add(pass);
    for (int k = 0; k < nodes.size(); k++) {
      if (side == null) {
        part(nodes.get(k)).array = places.get(k);
      } else {
        sides.put(List.of(side, nodes.get(k)), places.get(k));
      }
    }
  }
}
