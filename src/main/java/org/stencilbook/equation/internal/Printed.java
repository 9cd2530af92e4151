package org.stencilbook.equation.internal;

/** The text of a subtree, and how tightly it holds together. */
record Printed(String text, Binding binding) {
  /** From loose to tight. */
  enum Binding {
    COMPARISON,
    SUM,
    SIGN,
    PRODUCT,
    /** May lead a product without brackets, as in 1/2 u_x, but may not follow in one. */
    QUOTIENT,
    POWER,
    SUBSCRIPT,
    ATOM
  }

  /** The text for a place that asks for this binding: in brackets, if its own is looser. */
  String within(Binding least) {
    return binding.compareTo(least) < 0 ? bracketed(text) : text;
  }

  /** In brackets, which in TeX grow around a fraction. */
  static String bracketed(String text) {
    return text.contains("\\frac") ? "\\left(" + text + "\\right)" : "(" + text + ")";
  }
}
