/** Time steps, stability guards and boundary closures. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal;

import org.jspecify.annotations.NullMarked;
