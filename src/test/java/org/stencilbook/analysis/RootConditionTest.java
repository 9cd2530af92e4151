package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.analysis.Textbook.BACKWARD_EULER;
import static org.stencilbook.analysis.Textbook.CENTRED;
import static org.stencilbook.analysis.Textbook.CRANK_NICOLSON;
import static org.stencilbook.analysis.Textbook.DUFORT_FRANKEL;
import static org.stencilbook.analysis.Textbook.FORWARD;
import static org.stencilbook.analysis.Textbook.FTCS;
import static org.stencilbook.analysis.Textbook.HALF;
import static org.stencilbook.analysis.Textbook.LAX_FRIEDRICHS;
import static org.stencilbook.analysis.Textbook.LEAP;
import static org.stencilbook.analysis.Textbook.LEAPFROG;
import static org.stencilbook.analysis.Textbook.MEAN;
import static org.stencilbook.analysis.Textbook.NU;
import static org.stencilbook.analysis.Textbook.RICHARDSON;
import static org.stencilbook.analysis.Textbook.SECOND;
import static org.stencilbook.analysis.Textbook.WAVE;
import static org.stencilbook.analysis.Textbook.advection;
import static org.stencilbook.analysis.Textbook.heat;
import static org.stencilbook.analysis.Textbook.number;
import static org.stencilbook.derive.internal.Recurrence.u;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.stencilbook.Reference;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.internal.Guard;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.MultiPoly;

/** The stability of schemes with one ν that are not cases of the master formula. */
class RootConditionTest {
  private static String set(Subject scheme) {
    return Stability.of(scheme).stableSet().toString();
  }

  @Test
  void theClassicsHaveTheirTextbookSets() {
    assertThat(set(FTCS)).isEqualTo("{0}");
    assertThat(set(RICHARDSON)).isEqualTo("{0}");
    assertThat(set(LAX_FRIEDRICHS)).isEqualTo("[-1, 1]");
    assertThat(set(LEAPFROG)).isEqualTo("(-1, 1)");
    assertThat(set(CRANK_NICOLSON)).isEqualTo("[0, ∞)");
    assertThat(set(BACKWARD_EULER)).isEqualTo("[0, ∞)");
    assertThat(set(DUFORT_FRANKEL)).isEqualTo("[0, ∞)");
    assertThat(set(WAVE)).isEqualTo("[-1, 1]");
    assertThat(Stability.of(FTCS).limit()).isZero();
    assertThat(Stability.of(WAVE).limit()).isEqualTo(1);
    assertThat(Stability.of(CRANK_NICOLSON).limit()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void implicitSchemesCanBeStableFarOutOrOnEitherSide() {
    assertThat(set(advection(FORWARD, CENTRED.multiply(HALF).multiply(MEAN)))).isEqualTo("(-∞, ∞)");
    // |1 - ν (1 - e^(-iθ))|² = 1 + 2ν (ν - 1)(1 - cos θ).
    assertThat(set(advection(FORWARD, u(1).subtract(u(1, -1))))).isEqualTo("(-∞, 0] ∪ [1, ∞)");
    // The θ-method is stable up to 1 / (2 - 4θ).
    assertThat(set(heat(FORWARD, SECOND.multiply(u(0).add(FORWARD.multiply(number(49, 100)))))))
        .isEqualTo("[0, 25]");
    // At ν = 0, the box scheme does not fix the shortest wave.
    MultiPoly box = FORWARD.multiply(u(0, 1).add(u(0))).multiply(HALF);
    assertThat(set(advection(box, u(0, 1).subtract(u(0)).multiply(MEAN))))
        .isEqualTo("(-∞, 0) ∪ (0, ∞)");
  }

  @Test
  void leapfrogHasADoubleRootAtItsLimit() {
    Stability leapfrog = Stability.of(LEAPFROG);
    assertThat(leapfrog.limit()).isEqualTo(1);
    assertThat(leapfrog.stableSet().openEnds()).map(Real::value).containsExactly(-1.0, 1.0);
    assertThat(leapfrog.contains(-1)).isFalse();
    assertThat(leapfrog.contains(Math.nextUp(-1.0))).isTrue();
    assertThat(leapfrog.verdict(-1)).contains("repeated");
    assertThat(leapfrog.worst(-1)).isEqualTo(new Growth(Math.PI / 2, 0));
    assertThat(leapfrog.worst(-1).toString()).contains("repeated root");
    assertThat(leapfrog.worst(-1.25).factor()).isCloseTo(1.25 + 0.75, within(1e-14));
  }

  @Test
  void limitsOfOtherMethodsAreTheirRegionsOverTheLargestEigenvalue() {
    MultiPoly wide = u(0, 2).subtract(u(0, -2));
    Stability fourth =
        Stability.of(
            advection(LEAP, CENTRED.multiply(number(4, 3)).subtract(wide.multiply(number(1, 6)))));
    double cos = 1 - Math.sqrt(1.5);
    assertThat(fourth.limit()).isCloseTo(3 / ((4 - cos) * Math.sqrt(1 - cos * cos)), within(1e-15));
    assertThat(fourth.stableSet().openEnds()).hasSize(2);

    // Adams and Bashforth's method of order 3 reaches to -6/11.
    MultiPoly adams =
        number(23, 12).subtract(u(-1).multiply(number(4, 3))).add(u(-2).multiply(number(5, 12)));
    assertThat(set(heat(FORWARD, SECOND.multiply(adams)))).isEqualTo("[0, 3/22]");

    Subject wave = Textbook.wave(SECOND.subtract(SECOND.pow(2).multiply(number(1, 12))));
    assertThat(Stability.of(wave).limit()).isCloseTo(Math.sqrt(0.75), within(2e-16));
  }

  @Test
  void aRepeatedRootIsFoundInsideARangeAndAllOverOne() {
    // The roots 1 - ν (1 - e^(-iθ)) and -1 meet only for the shortest wave at ν = 1.
    MultiPoly upwind = FORWARD.add(NU.multiply(u(0).subtract(u(0, -1))));
    var number = LEAPFROG.number();
    assertThat(set(Textbook.of(upwind.multiply(u(1).add(u(0))), 1, number))).isEqualTo("[0, 1)");
    assertThat(set(Textbook.of(upwind.pow(2), 1, number))).isEqualTo("∅");
    // The root 1 - 2ν² (1 - cos θ) / (1 + ν⁴) reaches -1 only at ν = ±1.
    MultiPoly touching = FORWARD.multiply(NU.pow(4).add(u(0))).subtract(NU.pow(2).multiply(SECOND));
    assertThat(set(Textbook.of(touching.multiply(u(1).add(u(0))), 1, number)))
        .isEqualTo("(-∞, -1) ∪ (-1, 1) ∪ (1, ∞)");
  }

  @Test
  void rungeKuttaHasTheReferenceLimits() {
    for (Map<String, String> row : Reference.rows("runge-kutta-limits.csv")) {
      Scheme scheme =
          (row.get("m").equals("1") ? Scheme.advection() : Scheme.diffusion())
              .stencil(Integer.parseInt(row.get("first")), Integer.parseInt(row.get("last")))
              .rungeKutta(Integer.parseInt(row.get("stages")));
      assertThat(scheme.stability().limit())
          .as(row.toString())
          .isCloseTo(Double.parseDouble(row.get("limit")), within(6e-9));
      assertThat(scheme.stability().stableSet().isProved()).isTrue();
    }
  }

  @Test
  void theLongestWavesDecideRungeKuttaOfOrderTwo() {
    // |g|² - 1 = (ν⁴ / 4 - |ν| / 6) θ⁴ + … on -2..1, and ν⁴ θ⁴ / 4 + … on -3..2.
    assertThat(Scheme.advection().stencil(-2, 1).rungeKutta(2).stability().limit())
        .isCloseTo(Math.cbrt(2.0 / 3), within(2e-16));
    Stability never = Scheme.advection().stencil(-3, 2).rungeKutta(2).stability();
    assertThat(never.stableSet()).hasToString("{0}");
    assertThat(never.worst(-1e-3).excess()).isPositive().isLessThan(1e-20);
  }

  @Test
  void thePapersSchemesHaveTheSameAnswersAsRecurrences() {
    for (int[] c :
        new int[][] {{1, 2, -1, 1}, {1, 3, -2, 1}, {1, 2, -2, 2}, {2, 3, -3, 3}, {3, 1, -2, 1}}) {
      Subject master = Subject.of(Formula.of(c[0], c[1], Stencil.range(c[2], c[3])), 1);
      Stability expected = Stability.of(master);
      Stability general = Stability.of(Subject.of(master.recurrence(), "the same"));
      assertThat(general.stableSet()).hasToString(expected.stableSet().toString());
      assertThat(general.nonNegativeWeights())
          .hasToString(expected.nonNegativeWeights().toString());
      assertThat(general.worst(1.75).excess())
          .isCloseTo(expected.worst(1.75).excess(), within(1e-13));
      assertThat(general.worst(1.75).theta()).isCloseTo(expected.worst(1.75).theta(), within(1e-9));
    }
  }

  @Test
  void aSchemeOnLaxWendroffsPointsIsNotTakenForIt() {
    assertThat(Scheme.laxWendroff().stability().limit()).isEqualTo(1);
    assertThat(Scheme.advection().stencil(-1, 1).rungeKutta(2).stability().limit()).isZero();
    assertThatIllegalStateException().isThrownBy(Stability.of(FTCS)::formula);
  }

  @Test
  void weightsAreNonNegativeWhereTheTextbooksSay() {
    assertThat(Stability.of(LAX_FRIEDRICHS).nonNegativeWeights()).hasToString("[-1, 1]");
    assertThat(Stability.of(DUFORT_FRANKEL).nonNegativeWeights()).hasToString("[0, 1/2]");
    assertThatIllegalStateException()
        .isThrownBy(Stability.of(CRANK_NICOLSON)::nonNegativeWeights)
        .withMessageContaining("implicit");
  }

  @Test
  void theGuardAllowsForRoundingButNotForADoubleRoot() {
    assertThat(Guard.isStable(LAX_FRIEDRICHS.recurrence(), -1 - 4e-15)).isTrue();
    assertThat(Guard.isStable(LAX_FRIEDRICHS.recurrence(), -1 - 1e-12)).isFalse();
    assertThat(Guard.isStable(LEAPFROG.recurrence(), Math.nextUp(-1.0))).isFalse();
    assertThat(Guard.largestMultiple(LEAPFROG.recurrence(), -2)).isBetween(0.49999, 0.4999999);
    assertThat(Guard.largestMultiple(WAVE.recurrence(), 4)).isEqualTo(0.25);
    assertThat(Guard.largestMultiple(FTCS.recurrence(), -0.1)).isZero();
    assertThat(Guard.largestMultiple(DUFORT_FRANKEL.recurrence(), 3)).isInfinite();
  }

  @Test
  void tooLargeASchemeIsRefusedAndALongProofCanBeStopped() {
    Stability deep = Stability.of(advection(u(1).subtract(u(-11)), CENTRED));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> deep.contains(0.1))
        .withMessageContaining("13 time levels");
    assertThatIllegalArgumentException().isThrownBy(deep::limit);
    assertThat(deep.toString()).contains("ask for");
    Stability fresh = Stability.of(advection(LEAP, CENTRED.pow(3)));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(fresh::stableSet).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void verdictsAgreeWithSpectralRadiiOnRandomRecurrences() {
    Random random = new Random(14);
    int stable = 0;
    int unstable = 0;
    for (int trial = 0; trial < 24; trial++) {
      int[][][] c = randomScheme(random, 1 + trial % 3);
      MultiPoly sum = MultiPoly.ZERO;
      for (int level = 0; level < c.length; level++) {
        for (int k = 0; k < 3; k++) {
          MultiPoly weight = number(c[level][k][0], 1).add(NU.multiply(number(c[level][k][1], 1)));
          sum = sum.add(u(level, k - 1).multiply(weight));
        }
      }
      Stability stability = Stability.of(Textbook.of(sum, 1, LEAPFROG.number()));
      NuSet set = stability.stableSet();
      assertThat(set.isProved()).as("%s", sum).isTrue();
      for (int draw = 0; draw < 5; draw++) {
        double nu = Math.scalb((2 * random.nextInt(64) - 63) / 67.0, random.nextInt(5) - 2);
        double largest = 0;
        for (int i = 0; i <= 40; i++) {
          largest = Math.max(largest, radius(c, nu, Math.PI * i / 40));
        }
        boolean verdict = stability.contains(BigFraction.from(nu));
        assertThat(
                set.ranges().stream().anyMatch(r -> r.from().value() < nu && nu < r.to().value()))
            .as("%s at %s", sum, nu)
            .isEqualTo(verdict);
        if (verdict) {
          stable++;
          assertThat(largest).as("%s at %s", sum, nu).isLessThan(1 + 1e-6);
        } else if (largest < 1 + 1e-6 || draw == 0) {
          Growth worst = stability.worst(nu);
          assertThat(worst.factor()).as("%s at %s", sum, nu).isGreaterThan(largest - 1e-6);
          assertThat(1 / radius(c, nu, worst.theta())).isCloseTo(1 / worst.factor(), within(1e-6));
        }
        unstable += verdict ? 0 : 1;
      }
    }
    assertThat(Math.min(stable, unstable)).isGreaterThan(15);
  }

  /** Weights by level, offset and power of ν, which keep a constant. Some are implicit. */
  private static int[][][] randomScheme(Random random, int steps) {
    int[][][] c = new int[steps + 1][3][2];
    c[steps][1][0] = 8;
    int first = steps == 1 ? 0 : 2 * random.nextInt(5);
    c[0][1][0] -= first;
    c[steps - 1][1][0] -= 8 - first;
    for (int level = random.nextInt(steps); level < steps + random.nextInt(2); level++) {
      c[level][0][1] = random.nextInt(9) - 5;
      c[level][2][1] = random.nextInt(9) - 5;
      c[level][1][1] = -c[level][0][1] - c[level][2][1];
    }
    c[steps - 1][0][1]--;
    c[steps - 1][1][1]++;
    return c;
  }

  /** The spectral radius of the companion matrix, with each complex entry as a real block. */
  private static double radius(int[][][] c, double nu, double theta) {
    int d = c.length - 1;
    double[][] a = new double[d + 1][2];
    for (int level = 0; level <= d; level++) {
      for (int k = 0; k < 3; k++) {
        double weight = c[level][k][0] + nu * c[level][k][1];
        a[level][0] += weight * Math.cos((k - 1) * theta);
        a[level][1] += weight * Math.sin((k - 1) * theta);
      }
    }
    double size = a[d][0] * a[d][0] + a[d][1] * a[d][1];
    double[][] matrix = new double[2 * d][2 * d];
    for (int level = 0; level < d; level++) {
      double re = -(a[level][0] * a[d][0] + a[level][1] * a[d][1]) / size;
      double im = -(a[level][1] * a[d][0] - a[level][0] * a[d][1]) / size;
      matrix[d - 1][level] = re;
      matrix[2 * d - 1][d + level] = re;
      matrix[d - 1][d + level] = -im;
      matrix[2 * d - 1][level] = im;
      if (level > 0) {
        matrix[level - 1][level] = 1;
        matrix[d + level - 1][d + level] = 1;
      }
    }
    // Gelfand's formula: the norm of the power 2^32, by squaring.
    var power = MatrixUtils.createRealMatrix(matrix);
    double log = 0;
    for (int squarings = 0; squarings <= 32 && power.getNorm() > 0; squarings++) {
      log += Math.scalb(Math.log(power.getNorm()), -squarings);
      power = power.scalarMultiply(1 / power.getNorm()).power(2);
    }
    return power.getNorm() > 0 ? Math.exp(log) : 0;
  }
}
