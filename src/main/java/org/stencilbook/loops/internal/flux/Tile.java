package org.stencilbook.loops.internal.flux;

/** One worker's arrays for a stretch of a grid line, with a halo of cells on either side. */
final class Tile {
  final double[] v;
  final double[] speed;
  final double[] flux;

  /** By face, like the next two. */
  final double[] transfer;

  final double[] leftward;
  final double[] roughness;
  private double[] densities = {};

  Tile(int cells, int halo) {
    int length = cells + 2 * halo + 1 + FluxLoops.OVERRUN;
    v = new double[length];
    speed = new double[length];
    flux = new double[length];
    transfer = new double[length];
    leftward = new double[length];
    roughness = new double[length];
  }

  /** Room for so many numbers per cell. */
  double[] densities(int each) {
    if (densities.length < each * v.length) {
      densities = new double[each * v.length];
    }
    return densities;
  }
}
