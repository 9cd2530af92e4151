/** Runs a scheme on a grid: the choice of time step, frames, and results. */
@NullMarked
package org.stencilbook.march;

import org.jspecify.annotations.NullMarked;
