/** Takes the steps that a description gives, on the loops. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal.stepper;

import org.jspecify.annotations.NullMarked;
