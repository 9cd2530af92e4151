package org.stencilbook.notebook;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stencilbook.render.internal.Views;

/**
 * One output of a cell.
 *
 * @param data text or base64, by MIME type
 * @param metadata hints for the front end, by MIME type
 */
record Output(Map<String, String> data, Map<String, Object> metadata) {
  /** Takes no room on the page. Jupyter can replace an output, but not delete one. */
  static final Output NOTHING = new Output(Map.of(), Map.of());

  static Output of(Views.View view) {
    return new Output(view.data(), view.metadata());
  }

  static Output text(String text) {
    return new Output(Map.of("text/plain", text), Map.of());
  }

  /**
   * Returns the value's view or, if that fails in any way, its text and the reason. An {@code
   * Error} that left a renderer would end the thread that answers Jupyter, and so hang the kernel.
   */
  static Output of(Object value, Function<Object, Output> view) {
    try {
      return view.apply(value);
    } catch (Throwable failure) {
      return text(describe(value) + "\n(Shown as text. " + reason(failure) + ")");
    }
  }

  /** The value's {@code toString()}, or its type's name if even that fails. */
  static String describe(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    try {
      return String.valueOf(value.toString());
    } catch (Throwable failure) {
      return value.getClass().getName();
    }
  }

  private static String reason(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Drawing it ran out of memory. Show fewer points or frames.";
    }
    if (failure instanceof Error && isAboutFonts(failure)) {
      return "Java found no fonts to draw with. Install fontconfig and a font such as DejaVu Sans,"
          + " then restart the kernel.";
    }
    if (failure instanceof NullPointerException && Refusal.message(failure).isPresent()) {
      return "Drawing it met a null, which a call that made it was given. Give a value in its place.";
    }
    return Refusal.message(failure).orElse("Drawing it failed with " + describe(failure));
  }

  /** AWT reports missing fonts by several kinds of {@code Error}, all from its font classes. */
  private static boolean isAboutFonts(Throwable failure) {
    StackTraceElement[] frames = failure.getStackTrace();
    for (StackTraceElement frame : frames) {
      if (frame.getClassName().startsWith("sun.font.")) {
        return true;
      }
    }
    return false;
  }
}
