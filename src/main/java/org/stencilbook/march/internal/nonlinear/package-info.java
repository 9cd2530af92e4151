/** Runs nonlinear and limited advection, alone or with linear terms. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal.nonlinear;

import org.jspecify.annotations.NullMarked;
