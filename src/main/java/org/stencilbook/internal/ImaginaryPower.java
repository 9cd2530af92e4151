package org.stencilbook.internal;

/** Powers of i, as they arise where ∂^m turns the wave e^(ikx) into (ik)^m times itself. */
public final class ImaginaryPower {
  private ImaginaryPower() {}

  /** The s for which i^m is s if m is even, and s i if m is odd: 1, 1, -1, -1, and so on. */
  public static int sign(int m) {
    return Math.floorMod(m, 4) < 2 ? 1 : -1;
  }

  /** Adds factor × i^m to a complex number, which is its real and its imaginary part. */
  public static void addTo(double[] sum, int m, double factor) {
    sum[Math.floorMod(m, 2)] += sign(m) * factor;
  }
}
