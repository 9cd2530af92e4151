/** The proofs behind stability, and what a run needs of them. Not part of the API. */
@NullMarked
package org.stencilbook.analysis.internal;

import org.jspecify.annotations.NullMarked;
