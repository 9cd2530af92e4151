/** How values show in a notebook. Not part of the API. */
@NullMarked
package org.stencilbook.render.internal;

import org.jspecify.annotations.NullMarked;
