package org.stencilbook.table.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.table.internal.Columns.Role;
import org.stencilbook.table.internal.TextLines.Line;

/** A text file with a row on each line: CSV and its relatives. */
final class TextTable implements Source {
  private final Path file;
  private final long bytes;
  private final Choice choice;
  private final Layout layout;
  private final List<Line> sample;
  private final List<List<String>> cells;
  private final boolean counting;
  private final @Nullable Line misfit;
  private final Columns columns;

  TextTable(Path file, List<Line> head, Choice choice, int least) throws IOException {
    this.file = file;
    this.choice = choice;
    bytes = Files.size(file);
    layout = new Layout(head, choice, least);
    sample = layout.rows();
    cells = sample.stream().map(row -> layout.separator().split(row.text())).toList();
    Optional<Header> found = Header.of(layout, choice);
    counting = found.filter(header -> !header.maybeTitle()).isEmpty() && startsByCounting();
    if (counting && choice.given() > 0 && choice.foundIn(cells.get(0)) > 0) {
      found = Optional.of(new Header(cells.get(0), sample.get(0).number(), false));
    }
    Header header = found.orElse(new Header(Collections.nCopies(layout.width(), ""), 0, false));
    misfit = misfit(header);
    columns =
        new Columns(
            header,
            IntStream.range(0, header.names().size()).mapToObj(c -> role(header, c)).toList(),
            misfit == null ? "" : tooFewNames(misfit));
  }

  /**
   * Pandas names the columns of a bare array 0, 1, …, and writes every float with a point or an
   * exponent. Data that start at (0, 1) have other whole numbers, or else cannot be told from that.
   */
  private boolean startsByCounting() {
    return cells.size() > 1
        && cells.get(0).size() == layout.width()
        && Layout.counts(cells.get(0), 0)
        && cells.stream().skip(1).flatMap(List::stream).noneMatch(TextTable::isWhole);
  }

  private static boolean isWhole(String cell) {
    return cell.matches("[+-]?\\d+");
  }

  /** The line just above the rows, if it could be a header but for having too few names. */
  private @Nullable Line misfit(Header header) {
    return layout.above().stream()
        .filter(line -> !line.marked())
        .reduce((a, b) -> b)
        .filter(line -> line.number() != header.line() && choice.foundIn(header.names()) == 0)
        .filter(line -> layout.separator().slots(line.text()).size() < layout.width())
        .filter(line -> layout.separator().split(line.text()).size() > 1)
        .filter(line -> Kind.values(Kind.of(layout.separator().split(line.text()))) == 0)
        .orElse(null);
  }

  private String tooFewNames(Line line) {
    return " Line %s has only %s names, and on line %s: %s has %s cells%s."
        .formatted(
            line.number(),
            layout.separator().split(line.text()).size(),
            sample.get(0).number(),
            Fault.quoted(sample.get(0).text().strip()),
            cells.get(0).size(),
            layout.separator() == Separator.COMMA
                ? "; with decimal commas, part the cells with semicolons"
                : "");
  }

  private Role role(Header header, int column) {
    List<String> below = cells.stream().map(row -> TextRows.cell(row, column)).toList();
    String name = header.names().get(column);
    if (below.stream().allMatch(String::isEmpty)) {
      return name.isEmpty() || column >= layout.slots() ? Role.BLANK : Role.VALUES;
    }
    if (column == 0 && header.line() > 0 && (name.isEmpty() || name.equals("#"))) {
      boolean quoted =
          layout.model().text().startsWith("\"") && below.stream().allMatch(TextTable::isWhole);
      if (quoted || Layout.counts(below, 0) || Layout.counts(below, 1)) {
        return Role.INDEX;
      }
    }
    // A cell with a digit in it may be a spoilt number, and its column must not be passed over.
    boolean words =
        below.stream().noneMatch(cell -> cell.chars().anyMatch(Character::isDigit))
            && below.stream().anyMatch(cell -> Kind.of(cell) == Kind.TEXT);
    Kind kind = layout.kind(column);
    if (kind.isTime()) {
      return kind == Kind.CLOCK && layout.partner(column) >= 0 ? Role.ASIDE : Role.TIMES;
    }
    return words && misfit == null && kind != Kind.NUMBER ? Role.ASIDE : Role.VALUES;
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
  public boolean skipsCountingLine() {
    return counting;
  }

  @Override
  public double rows() {
    // Early rows may be short ("0,0"), so the guess is halved.
    return bytes / sample.stream().mapToInt(row -> row.text().length() + 2).average().orElse(1) / 2;
  }

  @Override
  public int[] choose() {
    Line top = sample.get(0);
    if (counting && columns.header().line() != top.number()) {
      throw new Fault(
          top.number(),
          Fault.quoted(top.text())
              + " is ambiguous: it may be a point, or the names that pandas gives to columns. For a point, write 0.0 for the 0. For names, ask for the columns by them: \"0\", \"1\".");
    }
    if (misfit != null
        && choice.given() < choice.size()
        && choice.foundIn(layout.separator().split(misfit.text())) > 0) {
      throw columns.unclear(choice);
    }
    return columns.choose(choice);
  }

  @Override
  public void read(int[] chosen, Sink sink) throws IOException {
    TextRows rows = new TextRows(file, layout, columns, sample.get(counting ? 1 : 0));
    List<TextRows.Reader> surveys = new ArrayList<>();
    List<Converter> converters = new ArrayList<>();
    Decimals decimals = new Decimals(layout.separator() == Separator.SEMICOLON);
    for (int k = 0; k < chosen.length; k++) {
      int column = chosen[k];
      String label = columns.label(column);
      if (layout.kind(column).isTime() && k < chosen.length - 1 && chosen.length == choice.size()) {
        int partner = layout.partner(column);
        int date = partner >= 0 && layout.kind(partner) == Kind.DATE ? partner : column;
        int clock = partner < 0 ? -1 : partner + column - date;
        Times times =
            new Times(label, choice.names().get(k) + " " + label + " " + columns.label(date));
        surveys.add((line, row) -> times.survey(stamp(row, date, clock), line));
        converters.add((line, row) -> times.seconds(stamp(row, date, clock), line));
      } else {
        converters.add((line, row) -> decimals.parse(TextRows.cell(row, column), line, label));
      }
    }
    for (TextRows.Reader survey : surveys) {
      rows.read(chosen, survey);
    }
    double[] values = new double[chosen.length];
    rows.read(
        chosen,
        (line, row) -> {
          for (int k = 0; k < values.length; k++) {
            values[k] = converters.get(k).value(line, row);
          }
          sink.accept(line, values);
        });
    decimals.finish();
  }

  private static String stamp(List<String> row, int date, int clock) {
    return clock < 0
        ? TextRows.cell(row, date)
        : TextRows.cell(row, date) + " " + TextRows.cell(row, clock);
  }

  private interface Converter {
    double value(long line, List<String> row);
  }
}
