package org.stencilbook.loops.internal.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/**
 * A random grid, and formulas on it with all heads and much sharing. They are continuous and well
 * conditioned, so that rounding stays small. Input 2 is read only at the point itself.
 */
final class RandomFormulas {
  final long seed;
  final int[] shape;
  final int size;
  final double[][] inputs;
  final double[] scalars;
  final List<Node> formulas = new ArrayList<>();
  private final Random random;
  private final List<Node> pool = new ArrayList<>();

  RandomFormulas(long seed, int mostPoints) {
    this.seed = seed;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    shape = new int[1 + random.nextInt(3)];
    int longest = (int) Math.pow(mostPoints, 1.0 / shape.length);
    for (int a = 0; a < shape.length; a++) {
      shape[a] = 1 + random.nextInt(random.nextInt(5) == 0 ? 4 : longest);
    }
    if (shape.length > 1 && random.nextInt(3) == 0) {
      shape[0] *= 8; // Long lines treat their ends in another way.
      shape[1] = shape[1] / 8 + 1;
    }
    size = Schedule.size(shape);
    inputs = new double[][] {values(size), values(size), values(size)};
    scalars = values(2);
    for (int k = 0; k < 2; k++) {
      pool.addAll(List.of(table(), Node.of(new Access.Scalar(k)), Node.of(new Access.Input(k))));
    }
    for (int k = 2 + random.nextInt(30); k > 0; k--) {
      pool.add(next());
    }
    Node pointwise = Node.of(new Access.Input(2));
    for (int f = random.nextInt(3); f >= 0; f--) {
      formulas.add(random.nextInt(8) == 0 ? pointwise : pointwise.times(pick()).plus(pick()));
    }
    formulas.add(pick());
  }

  private Node next() {
    int axis = random.nextInt(shape.length);
    Access.OnSide side = new Access.OnSide(axis, random.nextBoolean());
    return switch (random.nextInt(12)) {
      case 0, 1 -> Node.of(new Access.Weighted(axis, band(axis)), pick());
      case 2 ->
          Node.of(
              new Access.Paired(axis, band(axis)),
              pick(),
              random.nextBoolean() ? Node.ONE : pick(),
              random.nextBoolean() ? Node.ONE : positive());
      case 3 -> Node.of(side, pick(), pick());
      case 4 -> pick().minus(Node.of(side, Node.ZERO, pick()).times(pool.get(1)));
      case 5 ->
          random.nextBoolean()
              ? table()
              : Node.of(new Node.Call("f", v -> Math.sin(v[0] - 2 * v[1])), pick(), pick());
      case 6, 7 -> operation(List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY).get(random.nextInt(3)));
      default -> operation(List.of(Op.values()).get(random.nextInt(Op.values().length)));
    };
  }

  private Node operation(Op op) {
    Node exact = pool.get(random.nextInt(6)); // Jumps come where no rounding can move them.
    return switch (op) {
      case ADD, SUBTRACT, MIN, MAX -> Node.of(op, pick(), pick());
      case MULTIPLY -> pick().times(bounded());
      case DIVIDE, ATAN2 -> Node.of(op, pick(), positive());
      case POWER ->
          random.nextBoolean()
              ? positive().power(random.nextInt(-6, 7) / 2.0)
              : random.nextBoolean() ? bounded().power(5) : Node.of(op, positive(), bounded());
      case SIGN, STEP, FLOOR ->
          Node.of(op, exact.max(Node.of(-0.5)).plus(Node.of(0.5)).negate())
              .plus(Node.of(op, exact));
      case IF_POSITIVE -> Node.of(op, exact, pick(), pick());
      case SQRT, LOG -> Node.of(op, positive());
      case EXP, TAN, ASIN, ACOS, SINH, COSH -> Node.of(op, bounded());
      default -> Node.of(op, pick());
    };
  }

  private Node pick() {
    return random.nextInt(20) == 0
        ? Node.of(random.nextDouble())
        : pool.get(pool.size() - 1 - random.nextInt(random.nextBoolean() ? 3 : pool.size()));
  }

  private Node bounded() {
    return pick().min(Node.of(0.9)).max(Node.of(-0.9));
  }

  private Node positive() {
    return bounded().plus(Node.of(1.5));
  }

  private Node table() {
    int axes = random.nextInt(1 << shape.length);
    int length = 1;
    for (int a = 0; a < shape.length; a++) {
      length *= (axes >> a & 1) == 1 ? shape[a] : 1;
    }
    return Node.of(new Access.Table(values(length), axes));
  }

  private Band band(int axis) {
    List<List<Band.Weights>> ends = List.of(new ArrayList<>(), new ArrayList<>());
    for (int k = random.nextBoolean() ? 0 : random.nextInt(Math.min(8, shape[axis]) + 1);
        k > 0;
        k--) {
      ends.get(random.nextInt(2)).add(row(random.nextInt(8) == 0 ? 20 : 5));
    }
    return new Band(row(5), ends.get(0), ends.get(1));
  }

  private Band.Weights row(int widest) {
    if (random.nextInt(6) == 0) {
      return new Band.Weights(random.nextInt(-2, 3), 1);
    }
    double[] weights = values(1 + random.nextInt(widest));
    weights[random.nextInt(weights.length)] *= random.nextInt(3);
    if (random.nextInt(3) == 0) {
      int sign = random.nextBoolean() ? 1 : -1;
      for (int k = 0; k < weights.length / 2; k++) {
        weights[k] = sign * weights[weights.length - 1 - k];
      }
      return new Band.Weights(-weights.length / 2, weights);
    }
    return new Band.Weights(1 - random.nextInt(weights.length + 2), weights);
  }

  private double[] values(int length) {
    return random.doubles(length, -1, 1).toArray();
  }
}
