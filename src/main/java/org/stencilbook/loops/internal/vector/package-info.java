/**
 * All that names the incubating Vector API. It is compiled apart and loaded by name, so that the
 * rest runs without the module. Not part of the API.
 *
 * <p>They call the API directly. The compiler always inlines that, but may give up on a helper of
 * ours, and then every vector becomes an object: twenty times slower.
 */
@NullMarked
package org.stencilbook.loops.internal.vector;

import org.jspecify.annotations.NullMarked;
