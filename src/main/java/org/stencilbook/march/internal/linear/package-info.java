/** Steps a linear equation, and guards its time step. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal.linear;

import org.jspecify.annotations.NullMarked;
