/**
 * All that names the incubating Vector API. It is compiled apart and loaded by name, so that the
 * rest runs without the module. Not part of the API.
 */
@NullMarked
package org.stencilbook.internal.sweep.vector;

import org.jspecify.annotations.NullMarked;
