package org.stencilbook.march.internal.step;

/** One kind of work within a {@link Step}. */
public sealed interface Substep permits ConstantWeights, Fluxes {}
