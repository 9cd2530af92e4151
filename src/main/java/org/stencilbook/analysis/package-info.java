/** What can be asked of a scheme: its stability, its error and its dispersion. */
@NullMarked
package org.stencilbook.analysis;

import org.jspecify.annotations.NullMarked;
