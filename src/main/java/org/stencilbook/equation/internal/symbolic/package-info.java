/** Real-valued formulas with every name resolved, and the calculus on them. */
@NullMarked
package org.stencilbook.equation.internal.symbolic;

import org.jspecify.annotations.NullMarked;
