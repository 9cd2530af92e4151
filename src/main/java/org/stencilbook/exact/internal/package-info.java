/** Integer polynomials, root isolation and formats for fractions. Not part of the API. */
@NullMarked
package org.stencilbook.exact.internal;

import org.jspecify.annotations.NullMarked;
