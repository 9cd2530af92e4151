package org.stencilbook.loops.internal;

import org.jspecify.annotations.Nullable;

/**
 * The outputs nearest one end of a bounded axis: out[i] = Σ rows[i][j]·in[j] + f[i], with i and j
 * counted inward from that end, and f from the forcing.
 *
 * <p>Rows have one length, at most the axis's size. There are enough of them, maybe none, that the
 * stencil of every other output stays inside the grid. The two ends' outputs do not overlap.
 */
@SuppressWarnings("ArrayRecordComponent") // Plumbing: never compared, never changed.
public record Edge(double[][] rows, @Nullable Forcing forcing) {}
