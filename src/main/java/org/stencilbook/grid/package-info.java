/** Where an equation is solved: grids, boundaries, profiles and fields. */
@NullMarked
package org.stencilbook.grid;

import org.jspecify.annotations.NullMarked;
