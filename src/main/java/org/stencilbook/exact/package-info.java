/** Polynomials over fractions, and their real roots. */
@NullMarked
package org.stencilbook.exact;

import org.jspecify.annotations.NullMarked;
