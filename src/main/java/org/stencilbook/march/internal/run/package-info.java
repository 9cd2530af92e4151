/** Takes a stepper from the start of a run to its goal. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal.run;

import org.jspecify.annotations.NullMarked;
