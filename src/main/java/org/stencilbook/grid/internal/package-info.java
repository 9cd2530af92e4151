/** Hands arrays to fields without copying. Not part of the API. */
@NullMarked
package org.stencilbook.grid.internal;

import org.jspecify.annotations.NullMarked;
