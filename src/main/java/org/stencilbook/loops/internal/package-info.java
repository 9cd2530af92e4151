/**
 * Loops over {@code double[]} that apply constant weights, step after step. Not part of the API.
 *
 * <p>A field is stored with x fastest: index = i + nx·(j + ny·k).
 */
@NullMarked
package org.stencilbook.loops.internal;

import org.jspecify.annotations.NullMarked;
