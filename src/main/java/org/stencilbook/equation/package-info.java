/** What is solved: linear terms, wave speeds, and the text form of an equation. */
@NullMarked
package org.stencilbook.equation;

import org.jspecify.annotations.NullMarked;
