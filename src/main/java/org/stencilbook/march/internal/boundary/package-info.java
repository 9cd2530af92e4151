/** Closes a linear stencil at the ends of an axis. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal.boundary;

import org.jspecify.annotations.NullMarked;
