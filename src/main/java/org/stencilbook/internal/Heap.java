package org.stencilbook.internal;

/** Refuses work that would not fit in the heap, before it can bring a kernel down. */
public final class Heap {
  private static final double MEGABYTE = 1 << 20;

  /** Left for the collector, the kernel and the small objects of the work itself. */
  private static final double RESERVE = 16 * MEGABYTE;

  private Heap() {}

  /** Whether so many more bytes can be allocated. */
  public static boolean fits(double bytes) {
    if (bytes < MEGABYTE || bytes <= left()) {
      return true;
    }
    if (bytes > Runtime.getRuntime().maxMemory()) {
      return false;
    }
    System.gc(); // What counts as used may be garbage.
    return bytes <= left();
  }

  /**
   * Throws unless so many more bytes can be allocated.
   *
   * @param what the subject of the message, such as "A field of 1,000 points"
   * @param remedy how to need less, such as "Use fewer points"
   */
  public static void require(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw refusal(bytes, what, remedy);
    }
  }

  /** A new array, or the refusal of {@link #require} in place of an {@link OutOfMemoryError}. */
  public static double[] doubles(int length, String what, String remedy) {
    double bytes = (double) Double.BYTES * length;
    require(bytes, what, remedy);
    try {
      return new double[length];
    } catch (OutOfMemoryError e) {
      // The free bytes were there, but not in one piece.
      throw refusal(bytes, what + " in one piece", remedy);
    }
  }

  private static IllegalArgumentException refusal(double bytes, String what, String remedy) {
    return new IllegalArgumentException(
        "%s needs %s MB, but %s MB of the %s MB heap are left. %s, or give Java more with -Xmx."
            .formatted(
                what,
                Numbers.count((long) Math.ceil(bytes / MEGABYTE)),
                Numbers.count((long) (left() / MEGABYTE)),
                Numbers.count((long) (Runtime.getRuntime().maxMemory() / MEGABYTE)),
                remedy));
  }

  private static double left() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(
        0, runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() - RESERVE);
  }
}
