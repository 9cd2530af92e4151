/** Judges a finished run: its estimated error, and the reasons to doubt it. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal.doubt;

import org.jspecify.annotations.NullMarked;
