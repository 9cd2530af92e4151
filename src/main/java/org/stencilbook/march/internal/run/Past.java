package org.stencilbook.march.internal.run;

import org.stencilbook.grid.Field;
import org.stencilbook.march.internal.Storage;

/**
 * What a run hands on to one that goes on between the same boundaries, so that data which are just
 * coming in are not lost or counted twice.
 *
 * @param first the field that the first run of the chain started from
 * @param time when that was
 * @param memory what the ends keep from step to step, in a storage without fields
 */
public record Past(Field first, double time, Storage memory) {}
