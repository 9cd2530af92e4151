package org.stencilbook.table.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.table.internal.TextLines.Line;

/**
 * Tecplot's text format, in which lines are not rows: a zone lists its values point by point or
 * variable by variable, wrapped anywhere. The points of all zones are read as one set.
 */
final class Tecplot implements Source {
  private static final Pattern START =
      Pattern.compile("(?i)\\s*(VARIABLES\\s*=|ZONE\\s+(T|I|N|F|NODES|DATAPACKING)\\s*=)");
  private static final Pattern VARIABLES = Pattern.compile("(?im)^\\s*VARIABLES\\s*=");
  private static final Pattern NAME = Pattern.compile("\"([^\"]*)\"|'([^']*)'|([^\\s,]+)");
  private static final Pattern RECORD =
      Pattern.compile("(?i)ZONE|TEXT|GEOMETRY|CUSTOMLABELS|\\w*AUXDATA|(TITLE|FILETYPE)(=.*)?");
  private static final Pattern NUMBERS = Pattern.compile("(?i)[\\s,]*([-+.\\d]|(nan|inf)\\b)");
  private static final Pattern GAP = Pattern.compile("[\\s,]+");

  private final Path file;
  private final Choice choice;
  private final Columns columns;

  static boolean isOne(List<Line> sample) {
    return head(sample).anyMatch(line -> START.matcher(line.text()).lookingAt());
  }

  private static Stream<Line> head(List<Line> sample) {
    return sample.stream().filter(line -> !isComment(line)).takeWhile(line -> !isNumbers(line));
  }

  private static boolean isComment(Line line) {
    return line.marked() && !line.text().startsWith("\"");
  }

  private static boolean isNumbers(Line line) {
    return NUMBERS.matcher(line.text()).lookingAt();
  }

  static List<String> tokens(Line line) {
    return GAP.splitAsStream(line.text()).filter(token -> !token.isEmpty()).toList();
  }

  Tecplot(Path file, List<Line> sample, Choice choice) {
    this.file = file;
    this.choice = choice;
    String text = head(sample).map(Line::text).collect(Collectors.joining("\n"));
    Matcher variables = VARIABLES.matcher(text);
    if (variables.find()) {
      List<String> names =
          NAME.matcher(text.substring(variables.end()))
              .results()
              .takeWhile(name -> !RECORD.matcher(name.group()).matches())
              .map(
                  name ->
                      name.group(3) != null
                          ? name.group(3)
                          : name.group(name.group(1) != null ? 1 : 2))
              .map(String::strip)
              .toList();
      long line =
          head(sample)
              .filter(each -> VARIABLES.matcher(each.text()).lookingAt())
              .mapToLong(Line::number)
              .findFirst()
              .orElse(1);
      columns = Columns.of(names, line);
    } else {
      int width =
          sample.stream()
              .filter(Tecplot::isNumbers)
              .findFirst()
              .map(line -> tokens(line).size())
              .orElse(0);
      columns = Columns.of(Collections.nCopies(width, ""), 0);
    }
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public Choice choice() {
    return choice;
  }

  @Override
  public double rows() {
    return 0;
  }

  @Override
  public void read(int[] chosen, Sink sink) throws IOException {
    StringBuilder records = new StringBuilder();
    TecplotZone zone = null;
    try (TextLines lines = TextLines.of(file)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        if (isComment(line)) {
          continue;
        }
        if (!isNumbers(line)) {
          if (records.length() > TextLines.MAX_LENGTH) {
            throw new Fault(line.number(), "the text above is too long for a header. Shorten it.");
          }
          if (zone != null
              && records.isEmpty()
              && tokens(line).stream().limit(1).noneMatch(Tecplot::opensRecord)) {
            throw Fault.unreadable(
                line.text().strip(), line.number(), columns.label(0), "a finite number");
          }
          records.append(line.text()).append('\n');
          continue;
        }
        if (zone == null || !records.isEmpty()) {
          finish(zone);
          zone = new TecplotZone(records.toString(), line.number(), columns, chosen, sink);
          records.setLength(0);
        }
        zone.take(line);
      }
    }
    finish(zone);
  }

  private static boolean opensRecord(String token) {
    return RECORD.matcher(token).matches()
        || token.toUpperCase(Locale.ROOT).startsWith("VARIABLES");
  }

  private static void finish(@Nullable TecplotZone zone) {
    if (zone != null) {
      zone.finish();
    }
  }
}
