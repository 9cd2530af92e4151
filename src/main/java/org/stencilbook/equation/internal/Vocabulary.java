package org.stencilbook.equation.internal;

/** What the parser must know of names, since a(1 - u)^2 is read by what a is. */
interface Vocabulary {
  /** What a name stands for. */
  enum Role {
    /** A bracket after it holds its arguments. */
    FUNCTION,
    /** Text or data. A bracket after it may list what it depends on. */
    FORMULA,
    FIELD,
    NUMBER,
    UNKNOWN
  }

  Role role(String name);

  /** Whether the text is a written scheme, which has indices and spacings, and no derivatives. */
  default boolean isWritten() {
    return false;
  }
}
