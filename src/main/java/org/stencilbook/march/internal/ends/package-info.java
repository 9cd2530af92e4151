/** What a step does at the ends of a bounded axis. Not part of the API. */
@NullMarked
package org.stencilbook.march.internal.ends;

import org.jspecify.annotations.NullMarked;
