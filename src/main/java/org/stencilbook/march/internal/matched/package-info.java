/** The paper's method past the paper: waves, systems and any smooth equation on a line. */
@NullMarked
package org.stencilbook.march.internal.matched;

import org.jspecify.annotations.NullMarked;
