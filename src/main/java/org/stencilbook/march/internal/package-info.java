/** What all parts of a run share: settings, storage, notes and progress. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal;

import org.jspecify.annotations.NullMarked;
