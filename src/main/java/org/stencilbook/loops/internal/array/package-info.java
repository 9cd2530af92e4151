/**
 * Formulas over whole arrays. The {@code Interpreter} says what they mean, and a {@code Program}
 * works them out quickly.
 *
 * <p>A {@code Schedule} sorts the formulas into passes over the grid. {@code Lowering} turns a pass
 * into steps on one chunk of points, with as much as it can in one {@code Loop}. A loop's {@code
 * Body} runs first as a {@code RowLoop}, and later as a class from the {@code Generator}.
 */
@NullMarked
package org.stencilbook.loops.internal.array;

import org.jspecify.annotations.NullMarked;
