package org.stencilbook.equation.internal;

/** A character of a text. */
public record Place(Source source, int index) {
  /** The refusal of what stands here, with a caret under it. */
  public IllegalArgumentException refusal(String fault) {
    return source.refusal(index, fault);
  }

  String message(String fault) {
    return source.message(index, fault);
  }

  boolean holds(String sign) {
    return source.text().startsWith(sign, index);
  }
}
