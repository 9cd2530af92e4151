/** Writes values as LaTeX, broken into lines that fit a page. Not part of the API. */
@NullMarked
package org.stencilbook.render.internal.latex;

import org.jspecify.annotations.NullMarked;
