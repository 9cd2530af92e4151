package org.stencilbook.notebook;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.EvalException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;

/**
 * What a cell shows in place of an exception by which the library refused something: the message,
 * and the statement. The cell's own code still catches the exception that was thrown.
 */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final String OURS = "org.stencilbook.";
  private static final String PLAIN = "\033[0m";
  private static final int LONGEST_STATEMENT = 100;

  /** Any other exception from the library is a fault of its own, and keeps its stack. */
  private static final List<String> DELIBERATE =
      Stream.of(
              IllegalArgumentException.class,
              IllegalStateException.class,
              ArithmeticException.class,
              UncheckedIOException.class,
              CancellationException.class,
              Refusal.class)
          .map(Class::getName)
          .toList();

  private static final Pattern NULL_VARIABLE = Pattern.compile("because \"(\\w+)\" is null");

  private final String statement;

  private Refusal(String message, String statement) {
    super(message);
    this.statement = statement;
  }

  /** The refusal that ended the event's snippet, if one did. */
  static Optional<Refusal> in(SnippetEvent event) {
    if (!(event.exception() instanceof EvalException thrown)) {
      return Optional.empty();
    }
    StackTraceElement[] stack = thrown.getStackTrace();
    return message(thrown.getExceptionClassName(), String.valueOf(thrown.getMessage()), stack)
        .map(message -> new Refusal(message, start(event.snippet())));
  }

  /** What to say of an exception, if it is a refusal. */
  static Optional<String> message(Throwable thrown) {
    return message(
        thrown.getClass().getName(), String.valueOf(thrown.getMessage()), thrown.getStackTrace());
  }

  private static Optional<String> message(String type, String said, StackTraceElement[] stack) {
    if (type.equals(NullPointerException.class.getName())) {
      return callThatFailed(stack).map(call -> ofNull(call, said));
    }
    boolean ours = stack.length > 0 && stack[0].getClassName().startsWith(OURS);
    boolean fromTheJvm = said.equals("/ by zero");
    return ours && DELIBERATE.contains(type) && !fromTheJvm ? Optional.of(said) : Optional.empty();
  }

  /** The call from a cell into the library, unless the fault arose in the cell's own code. */
  private static Optional<StackTraceElement> callThatFailed(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .takeWhile(frame -> !isInACell(frame))
        .filter(frame -> frame.getClassName().startsWith(OURS))
        .reduce((inner, outer) -> outer);
  }

  /** JShell renames the frames of cells in the exceptions that it reports. */
  private static boolean isInACell(StackTraceElement frame) {
    return frame.getClassName().startsWith("REPL.")
        || String.valueOf(frame.getFileName()).startsWith("#");
  }

  private static String ofNull(StackTraceElement call, String said) {
    String type = call.getClassName().replaceAll(".*\\.", "").replace('$', '.');
    String name = call.getMethodName().equals("<init>") ? type : type + "." + call.getMethodName();
    Matcher variable = NULL_VARIABLE.matcher(said);
    String suspect = variable.find() ? variable.group(1) : said;
    String fault =
        Manual.hasParameter(name, suspect)
            ? "The argument " + suspect + " of " + name + " is null."
            : name + " met a null: in its arguments, or in those of a call that led up to it.";
    return fault + " Give a value in its place; help(\"" + name + "\") says what the call takes.";
  }

  /** How the statement starts. JShell's line numbers are off where comments lead up to it. */
  private static String start(Snippet snippet) {
    String text =
        snippet
            .source()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("//"))
            .collect(Collectors.joining(" "));
    return text.codePointCount(0, text.length()) <= LONGEST_STATEMENT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_STATEMENT)) + "…";
  }

  /** Both kernels show what this prints. */
  @Override
  public void printStackTrace(PrintWriter out) {
    out.println(getMessage());
    out.println(PLAIN + "In: " + statement);
  }
}
