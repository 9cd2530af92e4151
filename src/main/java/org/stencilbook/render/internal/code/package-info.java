/** Writes one step of a linear scheme as source code in other languages. */
@NullMarked
package org.stencilbook.render.internal.code;

import org.jspecify.annotations.NullMarked;
