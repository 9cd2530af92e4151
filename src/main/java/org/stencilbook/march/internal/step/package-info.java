/**
 * From an equation to the description of a step, and whether its weights are stable. Not part of
 * the API.
 */
@NullMarked
package org.stencilbook.march.internal.step;

import org.jspecify.annotations.NullMarked;
