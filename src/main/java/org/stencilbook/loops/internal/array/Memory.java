package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.ThreadTeam;

/** The arrays and numbers of a program, by slot. All are declared before the first run. */
final class Memory {
  /** What one thread works with: the shared arrays, and buffers of its own. */
  static final class Worker {
    final double[][] arrays;
    final double[] numbers;
    final Body.Policy policy;
    double[][] registers = {};

    private Worker(double[][] arrays, double[] numbers, Body.Policy policy) {
      this.policy = policy;
      this.arrays = arrays;
      this.numbers = numbers;
    }
  }

  /** A number that follows from others. */
  private static final class Derived {
    final Node.Head head;
    final int slot;
    final int[] arguments;
    final double[] values;

    Derived(Node.Head head, int slot, int[] arguments) {
      this.head = head;
      this.slot = slot;
      this.arguments = arguments;
      this.values = new double[arguments.length];
    }
  }

  /** The most points in a chunk. */
  private static final int CHUNK = 1024;

  /** Points in a chunk: whole lines along x, unless one is too long. */
  final int chunk;

  /** Whether an output of this run is an input too. */
  boolean overwrites;

  private final List<double @Nullable []> shared = new ArrayList<>();
  private final List<Term.Place> buffers = new ArrayList<>();
  private final IdentityHashMap<double[], Term.Place> repeated = new IdentityHashMap<>();
  private final Map<Node, Node> uniforms = new HashMap<>();
  private final List<Derived> derived = new ArrayList<>();
  private final BitSet varying = new BitSet();
  private final @Nullable Worker[] workers = new Worker[ThreadTeam.limit(Integer.MAX_VALUE)];
  private final Body.Policy policy;
  private final int inputs;
  private final double[][] given;
  private double[] numbers = new double[16];
  private int hired;

  Memory(int inputs, int outputs, int[] shape, Body.Policy policy) {
    this.policy = policy;
    this.inputs = inputs;

    chunk = Math.min(Schedule.size(shape), shape[0] > CHUNK ? CHUNK : CHUNK - CHUNK % shape[0]);
    given = new double[inputs + outputs][];
    shared.addAll(Arrays.asList(given));
  }

  int chunks(int points) {
    return (points - 1) / chunk + 1;
  }

  Term.Place input(int slot) {
    return new Term.Place(slot, false, 0);
  }

  Term.Place output(int formula) {
    return input(inputs + formula);
  }

  /** Whether the place is an output, and so may be an input too. */
  boolean isOutput(Term.Place place) {
    return place.slot() >= inputs && place.slot() < given.length;
  }

  Term.Place add(double[] values) {
    shared.add(values);
    return input(shared.size() - 1);
  }

  /** The values on one line along x, for every line of every chunk. Chunks must be whole lines. */
  Term.Place repeat(double[] line) {
    return repeated.computeIfAbsent(
        line,
        key -> {
          double[] values = new double[chunk];
          Arrays.setAll(values, i -> line[i % line.length]);
          return new Term.Place(add(values).slot(), true, 0);
        });
  }

  Term.Place allocate(int length) {
    String what = "A work array of " + Numbers.count(length) + " points";
    return add(Heap.doubles(length, what, "Use fewer points"));
  }

  /** Each worker's buffer of this number. All passes use the same ones. */
  Term.Place buffer(int number) {
    while (buffers.size() <= number) {
      buffers.add(new Term.Place(shared.size(), true, 0));
      shared.add(null);
    }
    return buffers.get(number);
  }

  /** The {@link Term.Uniform} of a formula that has the same value at every point. */
  Node uniform(Node node) {
    Node known = uniforms.get(node);
    if (known != null) {
      return known;
    }
    int[] arguments = new int[node.arguments().size()];
    boolean varies = node.head() instanceof Access.Scalar;
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = ((Term.Uniform) uniform(node.argument(k)).head()).slot();
      varies |= varying.get(arguments[k]);
    }
    int slot = uniforms.size();
    if (slot == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * slot);
    }
    if (varies) {
      varying.set(slot);
      derived.add(new Derived(node.head(), slot, arguments));
    } else if (node.isConstant()) {
      numbers[slot] = node.value();
    } else if (node.head() instanceof Access.Table table) {
      numbers[slot] = table.values()[0];
    } else {
      numbers[slot] = value(new Derived(node.head(), slot, arguments));
    }
    Node uniform = Node.of(new Term.Uniform(slot));
    uniforms.put(node, uniform);
    return uniform;
  }

  /** Takes the arguments of a run. */
  void bind(double[][] in, double[] scalars, double[][] out) {
    for (int slot = 0; slot < inputs + out.length; slot++) {
      double[] array = slot < inputs ? in[slot] : out[slot - inputs];
      if (given[slot] != array) {
        given[slot] = array;
        for (int w = 0; w < hired; w++) {
          Worker worker = workers[w];
          if (worker != null) {
            worker.arrays[slot] = array;
          }
        }
      }
    }
    overwrites = false;
    for (double[] output : out) {
      for (int slot = 0; slot < inputs; slot++) {
        overwrites |= output == in[slot];
      }
    }
    for (int d = 0; d < derived.size(); d++) {
      Derived number = derived.get(d);
      numbers[number.slot] =
          number.head instanceof Access.Scalar scalar ? scalars[scalar.slot()] : value(number);
    }
  }

  Worker worker(int index) {
    Worker worker = workers[index];
    return worker != null ? worker : hire(index);
  }

  private synchronized Worker hire(int index) {
    double[][] arrays = shared.toArray(new double[0][]);
    System.arraycopy(given, 0, arrays, 0, given.length);
    for (Term.Place buffer : buffers) {
      arrays[buffer.slot()] = new double[chunk];
    }
    Worker worker = new Worker(arrays, numbers, policy);
    workers[index] = worker;
    hired = Math.max(hired, index + 1);
    return worker;
  }

  private double value(Derived number) {
    double[] values = number.values;
    for (int k = 0; k < values.length; k++) {
      values[k] = numbers[number.arguments[k]];
    }
    return Interpreter.apply(number.head, values);
  }
}
