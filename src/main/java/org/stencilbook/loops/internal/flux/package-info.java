/**
 * Steps of u_t + c(u) u_x = 0 in conservation form. Not part of the API.
 *
 * <p>The loops work on v = (u - centre) / scale, which is about 1 in size whatever the offset and
 * the units of u. A "transfer" is the flux through a face times Δt / Δx, in units of v.
 */
@NullMarked
package org.stencilbook.loops.internal.flux;

import org.jspecify.annotations.NullMarked;
