package org.stencilbook.equation.internal;

/** The two sides of an equation, as they are written. */
public record Equality(Expression left, Expression right) {}
