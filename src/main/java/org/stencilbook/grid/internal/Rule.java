package org.stencilbook.grid.internal;

import org.stencilbook.equation.internal.symbolic.Node;

/**
 * A condition α u + β ∂^k u = data on one real unknown of an evolution, at one side.
 *
 * @param derivative k, along the axis; 0 if the condition gives the value
 * @param data a formula of t and the coordinates
 */
public record Rule(int unknown, double alpha, double beta, int derivative, Node data) {}
