package org.stencilbook.loops.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.loops.internal.ThreadTeam;

class ProgramTest {
  static final Body.Policy ROWS = new Body.Policy(false, Long.MAX_VALUE);
  static final Body.Policy SCALARS = new Body.Policy(false, 0);

  private static final Node U = Node.of(new Access.Input(0));
  private static final Band SECOND = new Band(new Band.Weights(-1, 1, -2, 1), List.of(), List.of());

  @Test
  void rowsAgreeWithTheInterpreterOnRandomFormulas() {
    for (int seed = 0; seed < 600; seed++) {
      checkRows(new RandomFormulas(seed, seed % 10 == 0 ? 12_000 : 400));
    }
  }

  @Test
  void generatedLoopsGiveTheBitsOfRows() {
    for (int seed = 1000; seed < 1100; seed++) {
      checkGenerated(new RandomFormulas(seed, seed % 10 == 0 ? 4000 : 400));
    }
  }

  @Test
  void threadsAndTheSwitchToGeneratedLoopsChangeNoBit() {
    for (int seed = 2000; seed < 2020; seed++) {
      RandomFormulas random = new RandomFormulas(seed, 100_000);
      assertThat(run(random, new Body.Policy(Cpu.hasVectors(), 100_000), 3))
          .as("seed %d", seed)
          .isDeepEqualTo(run(random, ROWS, 1));
    }
  }

  @Test
  void extremesAreThoseOfTheValuesAtTheirFirstIndex() {
    for (int seed = 3000; seed < 3040; seed++) {
      RandomFormulas random = new RandomFormulas(seed, 20_000);
      List<Program.Extremes> expected = new ArrayList<>();
      for (double[] values : run(random, ROWS, 1)) {
        double min = Arrays.stream(values).min().orElseThrow();
        double max = Arrays.stream(values).max().orElseThrow();
        int low =
            IntStream.range(0, values.length).filter(i -> values[i] == min).min().orElseThrow();
        int high =
            IntStream.range(0, values.length).filter(i -> values[i] == max).min().orElseThrow();
        expected.add(new Program.Extremes(values[low], low, values[high], high));
      }
      try (ThreadTeam team = ThreadTeam.of(3, 1e12)) {
        Program program = new Program(random.shape, random.formulas, false);
        assertThat(program.extremes(random.inputs, random.scalars, team)).isEqualTo(expected);
      }
    }
  }

  @Test
  void aShiftMovesTheExtremes() {
    double[] u = new double[9000];
    u[4000] = 1;
    u[4100] = 1;
    u[7000] = -1;
    Band next = new Band(new Band.Weights(1, 1), List.of(), List.of());
    Program program =
        new Program(new int[] {90, 100}, List.of(Node.of(new Access.Weighted(1, next), U)), false);
    assertThat(program.extremes(new double[][] {u}, new double[0], ThreadTeam.of(1, 0)))
        .containsExactly(new Program.Extremes(-1, 6910, 1, 3910));
  }

  @Test
  void theFirstNanIsBothExtremes() {
    double[] u = IntStream.range(0, 5000).asDoubleStream().toArray();
    u[3001] = Double.NaN;
    u[4500] = Double.NaN;
    Program program = new Program(new int[] {u.length}, List.of(U), false);
    assertThat(program.extremes(new double[][] {u}, new double[0], ThreadTeam.of(1, 0)))
        .containsExactly(new Program.Extremes(Double.NaN, 3001, Double.NaN, 3001));
  }

  @Test
  void everyOperationTreatsZerosInfinitiesAndNanAsTheInterpreterDoes() {
    double[] special = {0, -0.0, 1, -2.5, 1 / 0.0, -1 / 0.0, Double.NaN, Double.MIN_VALUE};
    double[][] inputs = new double[2][64];
    Arrays.setAll(inputs[0], i -> special[i % 8]);
    Arrays.setAll(inputs[1], i -> special[i / 8]);
    Node v = Node.of(new Access.Input(1));
    for (Op op : Op.values()) {
      int arity = op == Op.IF_POSITIVE ? 3 : op.compareTo(Op.NEGATE) < 0 ? 2 : 1;
      Node formula = Node.of(op, List.of(U, v, Node.of(7)).subList(0, arity));
      double[] expected = new double[64];
      Arrays.setAll(expected, i -> op.apply(inputs[0][i], inputs[1][i], 7));
      for (Body.Policy policy : List.of(ROWS, SCALARS, new Body.Policy(Cpu.hasVectors(), 0))) {
        double[][] out = new double[1][64];
        new Program(new int[] {64}, List.of(formula), policy)
            .run(inputs, new double[0], out, ThreadTeam.of(1, 0));
        assertThat(Arrays.toString(out[0])).as("%s", op).isEqualTo(Arrays.toString(expected));
      }
    }
  }

  @Test
  void manyFormulasAllSeeTheOldValuesOfTheirOutputs() {
    int count = 100;
    List<Node> formulas = new ArrayList<>();
    double[][] arrays = new double[count][20];
    for (int f = 0; f < count; f++) {
      Arrays.fill(arrays[f], f);
      formulas.add(Node.of(new Access.Input((f + count - 1) % count)).times(2));
    }
    new Program(new int[] {20}, formulas, false)
        .run(arrays, new double[0], arrays, ThreadTeam.of(1, 0));
    for (int f = 0; f < count; f++) {
      assertThat(arrays[f]).containsOnly(2.0 * ((f + count - 1) % count));
    }
  }

  @Test
  void nestedStencilsTakeAPassEach() {
    // Each second difference multiplies (-1)^i by -4. Point by point, this reads 3^40 values.
    Node formula = U;
    for (int k = 0; k < 40; k++) {
      formula = Node.of(new Access.Weighted(0, SECOND), formula);
    }
    double[][] u = {IntStream.range(0, 100).mapToDouble(i -> 1 - 2 * (i % 2)).toArray()};
    assertThat(values(formula, u[0], 100)[7]).isEqualTo(-Math.pow(4, 40));
    assertThat(new Program(new int[] {100}, List.of(formula), false).at(0, 7, u, new double[0]))
        .isEqualTo(-Math.pow(4, 40));
  }

  @Test
  void shiftingAPeriodicFieldShiftsTheResultToTheBit() {
    for (int points : new int[] {9, 200}) {
      double[] u = new java.util.Random(1).doubles(points).toArray();
      double[] shifted = IntStream.range(0, points).mapToDouble(i -> u[(i + 4) % points]).toArray();
      Band band = new Band(new Band.Weights(-2, 0.1, 0.7, 0.3, -0.7, 0.2), List.of(), List.of());
      Node formula =
          Node.of(new Access.Weighted(0, band), U)
              .plus(Node.of(new Access.Paired(0, band), U, U, U));
      double[] result = values(formula, u, points);
      assertThat(values(formula, shifted, points))
          .isEqualTo(
              IntStream.range(0, points).mapToDouble(i -> result[(i + 4) % points]).toArray());
    }
  }

  @Test
  void aSideIsWorkedOutOnItsOwnPointsAndItsFixedPartsOnce() {
    int[] shape = {30, 20};
    List<Double> fixed = new ArrayList<>();
    List<Double> varying = new ArrayList<>();
    Node y = Node.of(new Access.Table(IntStream.range(0, 20).asDoubleStream().toArray(), 2));
    Band forward = new Band(new Band.Weights(0, -1, 1), List.of(), List.of());
    Node data =
        Node.of(new Access.Weighted(0, forward), recorded(U, varying)).plus(recorded(y, fixed));
    Node formula = Node.of(new Access.OnSide(0, true), U.over(U), data);
    double[][] u = {IntStream.range(0, 600).mapToDouble(i -> i % 30).toArray()};
    double[][] out = new double[1][600];
    Program program = new Program(shape, List.of(formula), false);
    for (int run = 0; run < 3; run++) {
      program.run(u, new double[0], out, ThreadTeam.of(1, 0));
    }
    assertThat(fixed).hasSize(20);
    assertThat(varying).hasSize(3 * 2 * 20).containsOnly(0.0, 1.0);
    assertThat(out[0][5 * 30]).as("where the first argument is 0/0").isEqualTo(1 + 5);
    assertThat(out[0][5 * 30 + 1]).isEqualTo(1);
  }

  @Test
  void anInfiniteResistanceLetsNothingThrough() {
    double[] r = {1, 1 / 0.0, 1, 1};
    Node formula =
        Node.of(new Access.Paired(0, SECOND), U, Node.ONE, Node.of(new Access.Table(r, 1)));
    assertThat(values(formula, new double[] {0, 0, 5, 0}, 4)).containsExactly(0, 0, -5, 5);
  }

  @Test
  void callsStayOnTheCallingThreadAndTheirExceptionsComeThrough() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    ArithmeticException thrown = new ArithmeticException();
    ToDoubleFunction<double[]> function =
        values -> {
          threads.add(Thread.currentThread());
          if (values[0] == 299_999) {
            throw thrown;
          }
          return 0;
        };
    double[][] u = {IntStream.range(0, 300_000).asDoubleStream().toArray()};
    Program program =
        new Program(new int[] {300_000}, List.of(Node.of(new Node.Call("f", function), U)), false);
    try (ThreadTeam team = ThreadTeam.of(3, 1e12)) {
      assertThatThrownBy(() -> program.run(u, new double[0], u, team)).isSameAs(thrown);
    }
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void anInterruptStopsARun() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> values(U, new double[9], 9))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  static void checkRows(RandomFormulas random) {
    double[][] actual = run(random, ROWS, 1);
    Interpreter interpreter = new Interpreter(random.shape, random.inputs, random.scalars, true);
    for (int f = 0; f < actual.length; f++) {
      for (int i = 0; i < random.size; i++) {
        double expected = interpreter.at(random.formulas.get(f), i);
        double tolerance = 1e-11 * (1 + Math.abs(expected));
        if (!(Math.abs(actual[f][i] - expected) <= tolerance)) {
          assertThat(actual[f][i])
              .as("seed %d, formula %d, point %d", random.seed, f, i)
              .isCloseTo(expected, within(tolerance));
        }
      }
    }
  }

  static void checkGenerated(RandomFormulas random) {
    double[][] expected = run(random, ROWS, 1);
    for (Body.Policy policy : List.of(SCALARS, new Body.Policy(Cpu.hasVectors(), 0))) {
      assertThat(run(random, policy, 1)).as("seed %d", random.seed).isDeepEqualTo(expected);
    }
  }

  /** The values of a second run, which for odd seeds overwrites an input. */
  private static double[][] run(RandomFormulas random, Body.Policy policy, int threads) {
    Program program = new Program(random.shape, random.formulas, policy);
    double[][] in = random.inputs;
    double[][] out = new double[random.formulas.size()][random.size];
    try (ThreadTeam team = ThreadTeam.of(threads, 1e12)) {
      program.run(new double[][] {in[1], in[2], in[0]}, new double[] {0.3, 0.4}, out, team);
      out[0] = in[2].clone();
      double[] pointwise = random.seed % 2 == 1 ? out[0] : in[2];
      program.run(new double[][] {in[0], in[1], pointwise}, random.scalars, out, team);
    }
    return out;
  }

  private static double[] values(Node formula, double[] u, int... shape) {
    double[][] out = new double[1][u.length];
    new Program(shape, List.of(formula), false)
        .run(new double[][] {u}, new double[0], out, ThreadTeam.of(1, 0));
    return out[0];
  }

  private static Node recorded(Node argument, List<Double> seen) {
    ToDoubleFunction<double[]> identity =
        values -> {
          seen.add(values[0]);
          return values[0];
        };
    return Node.of(new Node.Call("f", identity), argument);
  }
}
