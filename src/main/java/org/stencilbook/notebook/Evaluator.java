package org.stencilbook.notebook;

import static org.stencilbook.notebook.Reflection.get;
import static org.stencilbook.notebook.Reflection.has;
import static org.stencilbook.notebook.Reflection.read;
import static org.stencilbook.notebook.Reflection.write;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import jdk.jshell.JShell;
import jdk.jshell.SnippetEvent;

/**
 * The part of a kernel that runs cells. Neither kernel offers hooks into it, so this reads private
 * fields, and a kernel that lacks one only goes without what that field would give.
 */
final class Evaluator {
  private static final String BOLD = "\033[1m";
  private static final String INVERSE = "\033[7m";

  private final Object kernel;

  Evaluator(Object kernel) {
    this.kernel = kernel;
  }

  /**
   * From now on variables survive edits, and errors are short and readable.
   *
   * @param cells the loader of the classes that JShell compiles
   */
  void watch(ClassLoader cells) {
    attempt("Errors may be hard to read in a dark theme.", this::useTheThemesColours);
    attempt("Editing a cell may reset other variables to 0 or null.", () -> listen(cells));
  }

  private void listen(ClassLoader cells) {
    Object evaluator = read(kernel, "evaluator");
    JShell shell =
        (JShell) (has(kernel, "jShell") ? read(kernel, "jShell") : read(evaluator, "shell"));
    Variables variables = new Variables(shell, cells, Evaluator::warn);
    shell.onSnippetEvent(event -> after(event, variables));
    beforeEachSnippet(control(evaluator), variables::beforeSnippet);
  }

  /** JShell lets a listener's exception out of eval, so the kernel reports it as the cell's. */
  private static void after(SnippetEvent event, Variables variables) {
    if (event.causeSnippet() == null) {
      Optional<Refusal> refusal = Refusal.in(event);
      variables.afterSnippet(event);
      if (refusal.isPresent()) {
        throw refusal.get();
      }
    }
  }

  private static Object control(Object evaluator) {
    return has(evaluator, "execControl")
        ? read(evaluator, "execControl")
        : get(
            read(evaluator, "executionControlProvider"),
            "getRegisteredControlByID",
            read(evaluator, "executionControlID"));
  }

  /** A kernel hands each snippet to an executor once it is compiled and loaded. */
  private static void beforeEachSnippet(Object control, Runnable action) {
    Object executor = read(control, "executor");
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("submit")) {
            action.run();
          }
          try {
            return method.invoke(executor, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    Class<?>[] types = {ExecutorService.class};
    write(
        control,
        "executor",
        Proxy.newProxyInstance(Evaluator.class.getClassLoader(), types, handler));
  }

  /** The kernels write errors in black and dark red, whatever the page's ground is. */
  private void useTheThemesColours() {
    for (Object styler : Reflection.readAll(kernel, "errorStyler")) {
      write(styler, "primaryStyle", "");
      write(styler, "secondaryStyle", BOLD);
      write(styler, "hlStyle", INVERSE);
      write(styler, "linePrefix", (Function<Integer, String>) line -> "");
    }
  }

  private static void attempt(String consequence, Runnable step) {
    try {
      step.run();
    } catch (IllegalStateException | ClassCastException e) {
      warn(consequence + " " + e.getMessage());
    }
  }

  private static void warn(String text) {
    System.err.println(text);
    System.err.flush();
  }
}
