/** Runs a scheme exactly as the user wrote it: its loop, its ends and its time step. */
@NullMarked
package org.stencilbook.march.internal.written;

import org.jspecify.annotations.NullMarked;
