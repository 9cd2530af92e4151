/** The front door: start from {@link org.stencilbook.Scheme}. */
@NullMarked
package org.stencilbook;

import org.jspecify.annotations.NullMarked;
