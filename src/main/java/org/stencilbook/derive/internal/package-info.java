/** Any linear scheme with constant coefficients, as one exact value. Not part of the API. */
@NullMarked
package org.stencilbook.derive.internal;

import org.jspecify.annotations.NullMarked;
