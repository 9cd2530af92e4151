package org.stencilbook.loops.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stencilbook.Fork;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.loops.internal.ThreadTeam;

/** Generated loops in JVMs of their own: other instructions, and what they load and allocate. */
class GeneratedLoopsTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";
  private static final Node U = Node.of(new Access.Input(0));

  @Test
  void theyAgreeWithoutTheModuleAndFusedMultiplyAdd() throws Exception {
    assertThat(Fork.run(Agreement.class, "-XX:-UseFMA")).contains("vectors false: all agree");
  }

  @Test
  void theyAgreeOnVectorsOfAnotherWidth() throws Exception {
    assertThat(Fork.run(Agreement.class, MODULE, "-Dstencilbook.lanes=2"))
        .contains("vectors " + Cpu.hasVectors() + ": all agree");
  }

  @Test
  void aSweepOverAConstantSharesOneClassAndOldOnesAreUnloaded() throws Exception {
    Fork.run(Classes.class);
  }

  @Test
  void aRunOnOneThreadAllocatesNothing() throws Exception {
    Fork.run(Allocation.class);
  }

  static final class Agreement {
    public static void main(String[] args) {
      for (int seed = 0; seed < 25; seed++) {
        ProgramTest.checkRows(new RandomFormulas(seed, 300));
        ProgramTest.checkGenerated(new RandomFormulas(seed, 300));
      }
      boolean vectors = new Program(new int[] {1}, List.of(U), false).usesVectors();
      System.out.println("vectors " + vectors + ": all agree");
    }
  }

  static final class Classes {
    public static void main(String[] args) {
      ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
      run(U.times(0.5));
      long before = classes.getTotalLoadedClassCount();
      for (int k = 2; k < 100; k++) {
        run(U.times(k));
      }
      long forTheSweep = classes.getTotalLoadedClassCount() - before;
      for (int form = 1024; form < 2024; form++) {
        Node formula = U;
        for (int bits = form; bits > 1; bits /= 2) {
          formula = bits % 2 == 0 ? formula.plus(U) : formula.times(U);
        }
        run(formula);
      }
      System.gc();
      assertThat(forTheSweep).isLessThan(10);
      assertThat(classes.getUnloadedClassCount()).isGreaterThanOrEqualTo(1000 - Body.REMEMBERED);
    }

    private static void run(Node formula) {
      double[][] u = new double[1][4];
      new Program(new int[] {4}, List.of(formula), ProgramTest.SCALARS)
          .run(u, new double[0], u, ThreadTeam.of(1, 0));
    }
  }

  static final class Allocation {
    public static void main(String[] args) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      ThreadTeam team = ThreadTeam.of(1, 0);
      for (int seed = 0; seed < 20; seed++) {
        RandomFormulas random = new RandomFormulas(seed, 300);
        random.formulas.replaceAll(
            formula -> formula.has(Op.ERF::equals) ? U : formula); // Its library allocates.
        Program program =
            new Program(
                random.shape, random.formulas, seed < 10 ? ProgramTest.ROWS : ProgramTest.SCALARS);
        double[][] out = new double[random.formulas.size()][random.size];
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
          long before = threads.getCurrentThreadAllocatedBytes();
          program.run(random.inputs, random.scalars, out, team);
          least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).as("seed %d", seed).isZero();
      }
    }
  }
}
