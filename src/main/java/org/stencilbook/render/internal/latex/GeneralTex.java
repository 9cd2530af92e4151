package org.stencilbook.render.internal.latex;

import org.stencilbook.march.internal.step.Method;

/** The method for an equation that has no fixed weights. */
final class GeneralTex {
  private GeneralTex() {}

  static String of(Method method, Detail detail) {
    return "\\text{Order " + method.order() + (method.limited() ? ", limited" : "") + "}";
  }
}
