/** Checks and number formats that every layer shares. Not part of the API. */
@NullMarked
package org.stencilbook.internal;

import org.jspecify.annotations.NullMarked;
