/** Assignments over whole arrays: a plain interpreter, and generated loops that agree with it. */
@NullMarked
package org.stencilbook.loops.internal.array;

import org.jspecify.annotations.NullMarked;
