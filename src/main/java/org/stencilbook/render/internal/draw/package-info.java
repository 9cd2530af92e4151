/** Paints charts and encodes them as PNG, SVG and GIF. Not part of the API. */
@NullMarked
package org.stencilbook.render.internal.draw;

import org.jspecify.annotations.NullMarked;
