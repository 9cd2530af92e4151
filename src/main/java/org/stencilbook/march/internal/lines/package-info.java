/**
 * The method of lines, for any equation: differences in space that sum by parts, and Runge–Kutta in
 * time. Not part of the API.
 */
@NullMarked
package org.stencilbook.march.internal.lines;

import org.jspecify.annotations.NullMarked;
