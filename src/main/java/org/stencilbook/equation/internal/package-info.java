/**
 * The syntax tree of an equation, its parser and its printer. It knows how things are written, and
 * nothing of what can be solved. Not part of the API.
 */
@NullMarked
package org.stencilbook.equation.internal;

import org.jspecify.annotations.NullMarked;
