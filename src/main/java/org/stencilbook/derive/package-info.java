/** Stencils, their Lagrange basis and the master formula, all in exact arithmetic. */
@NullMarked
package org.stencilbook.derive;

import org.jspecify.annotations.NullMarked;
