package org.stencilbook.equation.internal;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Node;

/** What a name is bound to. */
public sealed interface Meaning {
  /** A number, read as the decimal that it prints as. */
  record Value(double value) implements Meaning {}

  /**
   * More text.
   *
   * @param parameters what it is a function of, if it was bound as f(s)
   */
  record Text(String text, List<String> parameters) implements Meaning {}

  /** A function of the arguments that the text gives it. */
  record Lambda(Node.Call head, int arguments) implements Meaning {}

  /** Gridded data: a function of the first so many coordinates. */
  record Data(Node.Call head, int dimensions) implements Meaning {}
}
