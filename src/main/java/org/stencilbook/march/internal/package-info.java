/** Drives a stepper through a run: frames, progress, exact solutions. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal;

import org.jspecify.annotations.NullMarked;
