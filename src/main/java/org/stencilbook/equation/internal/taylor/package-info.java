/** Taylor expansion of a written scheme: the equation that it solves, and its truncation error. */
@NullMarked
package org.stencilbook.equation.internal.taylor;

import org.jspecify.annotations.NullMarked;
