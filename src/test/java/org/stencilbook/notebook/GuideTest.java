package org.stencilbook.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's examples run with a notebook's imports, and give the values that they claim. */
class GuideTest {
  private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern CLAIM = Pattern.compile("(?s)(.*); *// → (.*)");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/guide.md",
        "docs/notebook.md",
        "docs/schemes.md",
        "docs/stability.md",
        "docs/writing.md",
        "docs/matched.md",
        "docs/lines.md"
      })
  void examplesGiveWhatTheyClaim(String page) throws IOException {
    // A statement goes on for as long as its lines are indented.
    List<String> statements =
        BLOCK
            .matcher(Files.readString(Path.of(page)).replace("\r", ""))
            .results()
            .flatMap(block -> Pattern.compile("\n+(?=\\S)").splitAsStream(block.group(1).strip()))
            .toList();
    assertThat(statements).anyMatch(CLAIM.asMatchPredicate());

    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      shell.addToClasspath(System.getProperty("java.class.path"));
      // A local JShell makes the loader of its classes this thread's.
      ClassLoader cells = Thread.currentThread().getContextClassLoader();
      shell.onSnippetEvent(new Variables(shell, cells, lost -> fail(lost))::afterSnippet);
      evaluate(shell, "import java.util.*;");
      Notebook.IMPORTS.forEach(name -> evaluate(shell, "import " + name + ";"));
      for (String statement : statements) {
        Matcher claim = CLAIM.matcher(statement);
        if (claim.matches()) {
          assertThat(evaluate(shell, "Arrays.deepToString(new Object[] {" + claim.group(1) + "})"))
              .as(statement)
              .isEqualTo("\"[" + claim.group(2) + "]\"");
        } else {
          evaluate(shell, statement);
        }
      }
    }
  }

  private static String evaluate(JShell shell, String source) {
    SnippetEvent event = shell.eval(source).get(0);
    assertThat(event.status()).as(source).isEqualTo(Snippet.Status.VALID);
    assertThat(event.exception()).as(source).isNull();
    return event.value();
  }
}
