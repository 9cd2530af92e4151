/** Reads numbers from text and NumPy files, and writes files safely. Not part of the API. */
@NullMarked
package org.stencilbook.table.internal;

import org.jspecify.annotations.NullMarked;
