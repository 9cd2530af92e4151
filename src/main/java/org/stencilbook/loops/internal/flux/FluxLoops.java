package org.stencilbook.loops.internal.flux;

import java.util.concurrent.atomic.AtomicLong;
import org.stencilbook.loops.internal.Cpu;

/**
 * The inner loops in plain Java. A subclass has them on vector instructions, with the same bits as
 * results. All but {@link #widen} may run up to {@link #OVERRUN} entries past the count.
 */
public class FluxLoops {
  /** Room that arrays need after their last entry. */
  public static final int OVERRUN = 4 * Cpu.LANES;

  /** The highest order of {@link #burgers}. */
  public static final int BURGERS_ORDER = 5;

  /** Point updates that the plain loops do while the JVM would compile the vector ones. */
  private static final long WARM_UP = 10_000_000;

  static final FluxLoops PLAIN = new FluxLoops();
  private static final AtomicLong ASKED = new AtomicLong();

  /** For the subclass. */
  protected FluxLoops() {}

  /**
   * The loops for so many point updates. Vector code is very slow until it is compiled, so the
   * plain loops stand in until this JVM has been asked for enough work to repay the wait.
   */
  public static FluxLoops choose(boolean vector, double updates) {
    if (!vector || !Cpu.hasVectors()) {
      return PLAIN;
    }
    return ASKED.addAndGet((long) Math.min(updates, WARM_UP)) >= WARM_UP ? Vectors.LOOPS : PLAIN;
  }

  /** out[i] = Σ_k p_k(v[from + i + k]), where each p_k lists its highest power first. */
  public void sum(double[][] polynomials, double[] v, int from, double[] out, int count) {
    for (int i = 0; i < count; i += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      int at = from + i;
      for (double[] p : polynomials) {
        double x0 = v[at];
        double x1 = v[at + 1];
        double x2 = v[at + 2];
        double x3 = v[at + 3];
        double h0 = p[0];
        double h1 = h0;
        double h2 = h0;
        double h3 = h0;
        for (int j = 1; j < p.length; j++) {
          h0 = Cpu.fma(h0, x0, p[j]);
          h1 = Cpu.fma(h1, x1, p[j]);
          h2 = Cpu.fma(h2, x2, p[j]);
          h3 = Cpu.fma(h3, x3, p[j]);
        }
        s0 += h0;
        s1 += h1;
        s2 += h2;
        s3 += h3;
        at++;
      }
      out[i] = s0;
      out[i + 1] = s1;
      out[i + 2] = s2;
      out[i + 3] = s3;
    }
  }

  /**
   * For each face, a high difference in the cells on both sides, divided by the floor plus the
   * variation over the four nearest cells. Face i reads from v[from + i].
   *
   * @param difference its weights, an odd number
   */
  public void roughness(
      double[] difference, double floor, double[] v, int from, double[] out, int count) {
    int half = difference.length / 2;
    for (int i = 0; i < count; i++) {
      double left = 0;
      double right = 0;
      for (int k = 0; k < difference.length; k++) {
        left = Cpu.fma(v[from + i + k], difference[k], left);
        right = Cpu.fma(v[from + i + k + 1], difference[k], right);
      }
      int a = from + i + half;
      double variation =
          Math.abs(v[a] - v[a - 1]) + Math.abs(v[a + 1] - v[a]) + Math.abs(v[a + 2] - v[a + 1]);
      out[i] = (Math.abs(left) + Math.abs(right)) / (variation + floor);
    }
  }

  /** Widens the range {least, greatest} to hold these values, passing over NaN. */
  public static void widen(double[] range, double[] values, int from, int to) {
    double least = range[0];
    double greatest = range[1];
    for (int i = from; i < to; i++) {
      if (values[i] < least) {
        least = values[i];
      }
      if (values[i] > greatest) {
        greatest = values[i];
      }
    }
    range[0] = least;
    range[1] = greatest;
  }

  /**
   * One step of u + ∇(Q_1 + ∇(Q_2 + … ∇Q_5)) down each column of rows of {@link Cpu#LANES} values,
   * in place, where ∇ is the backward difference. Q_2 and Q_3 are taken one row back, and u and Q_1
   * two. The first five rows that it reads come out wrong.
   *
   * @param q a and b of z = a u + b; then Q_5 to Q_1, from the highest power of z down to z²,
   *     without the odd powers for odd m
   * @return whether all that it read was less than the radius from the centre
   */
  public boolean burgers(
      double[] q, double centre, double radius, double[] rows, int from, int to) {
    boolean within = true;
    for (int lane = 0; lane < Cpu.LANES; lane++) {
      double b1 = 0;
      double b2 = 0;
      double b3 = 0;
      double b4 = 0;
      double b5 = 0;
      double z1 = 0;
      double y1 = 0;
      double y2 = 0;
      double u1 = 0;
      double u2 = 0;
      for (int i = from + lane; i < to; i += Cpu.LANES) {
        double u = rows[i];
        if (Math.abs(u - centre) >= radius) {
          within = false;
        }
        double z = Cpu.fma(q[0], u, q[1]);
        double y = z * z;
        double t5 = Cpu.fma(Cpu.fma(q[2], y, q[3]), y, q[4]) * y;
        double p4 = Cpu.fma(Cpu.fma(Cpu.fma(q[5], z, q[6]), z, q[7]), z, q[8]);
        double t4 = Cpu.fma(p4, y, t5 - b5);
        double t3 = Cpu.fma(Cpu.fma(q[9], y1, q[10]), y1, t4 - b4);
        double t2 = Cpu.fma(Cpu.fma(q[11], z1, q[12]), y1, t3 - b3);
        double t1 = Cpu.fma(q[13], y2, t2 - b2);
        rows[i] = u2 + (t1 - b1);
        b1 = t1;
        b2 = t2;
        b3 = t3;
        b4 = t4;
        b5 = t5;
        z1 = z;
        y2 = y1;
        y1 = y;
        u2 = u1;
        u1 = u;
      }
    }
    return within;
  }

  /** Loaded by name and on first use: it links only where the incubator module is present. */
  private static final class Vectors {
    static final FluxLoops LOOPS = load();

    private static FluxLoops load() {
      try {
        return Class.forName("org.stencilbook.loops.internal.vector.FluxVectorLoops")
            .asSubclass(FluxLoops.class)
            .getConstructor()
            .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The vector loops are missing from this build of Stencilbook.", e);
      }
    }
  }
}
