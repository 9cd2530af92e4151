package org.stencilbook.march.internal;

/** The solution has outgrown doubles. The driver finds the step, and tells the user. */
public final class Overflow extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
