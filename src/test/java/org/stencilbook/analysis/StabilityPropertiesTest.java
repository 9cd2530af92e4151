package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.stencilbook.Exactly;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.Real;

class StabilityPropertiesTest {
  @Provide
  Arbitrary<Formula> formulas() {
    return Exactly.formulas();
  }

  @Property(seed = "6")
  void mirroringAStencilMirrorsItsStableSet(@ForAll("formulas") Formula f) {
    NuSet set = Stability.of(f, 1).stableSet();
    NuSet mirrored =
        Stability.of(Formula.of(f.derivative(), f.order(), f.stencil().mirrored()), 1).stableSet();
    int sign = f.derivative() % 2 == 0 ? 1 : -1;
    assertThat(mirrored.ranges()).hasSameSizeAs(set.ranges());
    assertThat(marks(mirrored).mapToDouble(nu -> sign * nu.value()).sorted().toArray())
        .containsExactly(marks(set).mapToDouble(Real::value).sorted().toArray(), within(1e-13));
  }

  @Property(seed = "7", tries = 200)
  void theSetAgreesWithTheTestOfSingleValues(@ForAll("formulas") Formula f, @ForAll long seed) {
    Stability s = Stability.of(f, 1);
    NuSet set = s.stableSet();
    assertThat(set.isProved()).isTrue();
    List<Double> probes = new ArrayList<>();
    marks(set).forEach(nu -> probes.addAll(List.of(nu.value() - 1e-12, nu.value() + 1e-12)));
    Random random = new Random(seed);
    for (int i = 0; i < 20; i++) {
      probes.add(random.nextGaussian() * Math.pow(3, random.nextInt(5) - 2));
    }
    for (double nu : probes) {
      assertThat(s.contains(nu))
          .as("%s at %s", set, nu)
          .isEqualTo(
              set.ranges().stream().anyMatch(r -> r.from().value() <= nu && nu <= r.to().value()));
    }
    assertThat(marks(set).flatMap(nu -> nu.fraction().stream())).allMatch(s::contains);
  }

  @Property(seed = "8", tries = 200)
  void theLimitIsTheEndOfTheRangeAtZero(@ForAll("formulas") Formula f, @ForAll boolean positive) {
    Stability s = Stability.of(f, positive ? 1 : -1);
    double end =
        s.stableSet().ranges().stream()
            .filter(r -> r.from().value() <= 0 && r.to().value() >= 0)
            .mapToDouble(r -> positive ? r.to().value() : -r.from().value())
            .sum();
    assertThat(s.limit()).isCloseTo(end, within(1e-13));
  }

  @Property(seed = "9", tries = 250)
  void theVerdictAgreesWithALongRunWhereGrowthCanBeSeen(
      @ForAll("formulas") Formula f, @ForAll @IntRange(min = -12, max = 12) int tenths) {
    double nu = (tenths + 0.3) / 10 / (1 << (f.derivative() - 1));
    Stability s = Stability.of(f, 1);
    boolean stable = s.contains(nu);
    Growth worst = s.worst(nu);
    assertThat(worst.excess() == 0).isEqualTo(stable);
    Assume.that(stable || worst.excess() > 0.01);
    Statistics.collect(stable);
    Statistics.coverage(
        cases -> {
          cases.check(true).count(n -> n >= 25);
          cases.check(false).count(n -> n >= 25);
        });
    double perStep = growthOfARun(f, nu);
    if (stable) {
      assertThat(perStep).isLessThanOrEqualTo(1 + 1e-14);
    } else {
      assertThat(Math.log(perStep))
          .isBetween(0.7 * Math.log1p(worst.excess()), Math.log1p(worst.excess()) + 1e-12);
    }
  }

  /** The mean growth of the L2 norm of a spike, which holds every wave, over 1,000 steps. */
  private static double growthOfARun(Formula f, double nu) {
    int size = 256;
    int steps = 1000;
    int[] offsets = f.stencil().offsets();
    double[] weights = f.weights(nu);
    double[] u = new double[size];
    u[0] = 1;
    double logarithm = 0;
    for (int step = 0; step < steps; step++) {
      double[] next = new double[size];
      for (int i = 0; i < offsets.length; i++) {
        for (int j = 0; j < size; j++) {
          next[j] += weights[i] * u[(j + offsets[i]) & (size - 1)];
        }
      }
      double norm = Math.sqrt(Arrays.stream(next).map(v -> v * v).sum());
      u = Arrays.stream(next).map(v -> v / norm).toArray();
      logarithm += Math.log(norm);
    }
    return Math.exp(logarithm / steps);
  }

  @Property(seed = "10")
  void theRangeWithoutNegativeWeightsAgreesWithTheWeights(@ForAll("formulas") Formula f) {
    NuSet set = Stability.of(f, 1).nonNegativeWeights();
    assertThat(set.isProved()).isTrue();
    for (double nu = -6.01; nu < 6; nu += 0.13) {
      double at = nu;
      assertThat(
              set.ranges().stream().anyMatch(r -> r.from().value() <= at && at <= r.to().value()))
          .isEqualTo(Arrays.stream(f.weights(nu)).allMatch(w -> w >= 0));
    }
  }

  private static Stream<Real> marks(NuSet set) {
    return Stream.concat(
        set.points().stream(), set.ranges().stream().flatMap(r -> Stream.of(r.from(), r.to())));
  }
}
