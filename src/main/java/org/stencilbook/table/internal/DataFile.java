package org.stencilbook.table.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.table.internal.Lines.Line;

/** Streams the numbers in some columns of a text file. */
final class DataFile {
  /** A result on 256³ points takes about 1.3 GB. */
  static final long MAX_BYTES = 4_000_000_000L;

  /** The layout is judged from this many lines, comments not counted. */
  private static final int SAMPLE = 400;

  private static final int SAMPLE_CHARACTERS = 4 * Lines.MAX_LENGTH;

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average):?");

  interface Sink {
    /** Takes one row. The array is used again for the next. */
    void accept(long line, double[] values);
  }

  private DataFile() {}

  /**
   * Reads a file to its end, or throws.
   *
   * @param bytesPerRow what the sink will keep of each row
   */
  static void read(Path file, Function<Layout, int[]> choice, int bytesPerRow, Sink sink) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new Fault("this is a folder or a device. Give the name of a file.");
      }
      long size = Files.size(file);
      if (size > MAX_BYTES) {
        throw new Fault(
            "its "
                + Numbers.count(size)
                + " bytes are past the limit of 4 GB. Keep fewer points or columns.");
      }
      try (InputStream in = Files.newInputStream(file);
          Lines lines = new Lines(in)) {
        List<Line> sample = sample(lines);
        Layout layout = Layout.of(sample);
        int[] columns = choice.apply(layout);
        List<Line> head = sample.subList(layout.firstRow(), sample.size());
        // Early rows may be short ("0,0"), so this guess is halved. The sink checks as it grows.
        double rows =
            size / head.stream().mapToInt(line -> line.text().length() + 2).average().orElse(1);
        Heap.require(rows / 2 * bytesPerRow, "Reading " + file, "Keep fewer points");

        Decimals decimals = new Decimals(layout.separator() == Separator.SEMICOLON);
        String[] names = new String[columns.length];
        for (int c = 0; c < columns.length; c++) {
          String name = layout.names().get(columns[c]);
          names[c] = name.isEmpty() ? Integer.toString(columns[c] + 1) : name;
        }
        double[] values = new double[columns.length];
        var early = head.iterator();
        for (Line line = early.next();
            line != null;
            line = early.hasNext() ? early.next() : lines.next()) {
          Interrupts.check();
          if (!line.comment()) {
            List<String> cells = cells(layout, line);
            for (int c = 0; c < columns.length; c++) {
              values[c] =
                  decimals.parse(
                      columns[c] < cells.size() ? cells.get(columns[c]) : "",
                      line.number(),
                      names[c]);
            }
            sink.accept(line.number(), values);
          }
        }
        decimals.finish();
      }
    } catch (Fault fault) {
      throw fault.in(file);
    } catch (IOException e) {
      Interrupts.check();
      String reason =
          e instanceof NoSuchFileException
              ? "there is no such file. It was looked for at " + file.toAbsolutePath()
              : e instanceof AccessDeniedException
                  ? "there is no permission to read it"
                  : e.getMessage();
      throw new UncheckedIOException("Cannot read " + file + ": " + reason + ".", e);
    }
  }

  private static List<Line> sample(Lines lines) throws IOException {
    List<Line> sample = new ArrayList<>();
    int characters = 0;
    for (Line line = lines.next(); line != null; line = lines.next()) {
      int last = sample.size() - 1;
      if (line.comment() && last >= 0 && sample.get(last).comment()) {
        sample.remove(last); // Only the last of a block can be a header.
      }
      sample.add(line);
      characters += line.comment() ? 0 : line.text().length();
      if (sample.size() >= SAMPLE || characters > SAMPLE_CHARACTERS) {
        break;
      }
    }
    return sample;
  }

  /** Refuses a row whose cells may have slid into the wrong columns. */
  private static List<String> cells(Layout layout, Line line) {
    List<String> cells = layout.separator().split(line.text());
    int width = layout.names().size();
    if (cells.size() > width
        || (layout.separator() == Separator.SPACES && cells.size() < layout.numeric().length())) {
      throw new Fault(
          line.number(),
          "%s has %d cell%s, but the file has %d columns. %s"
              .formatted(
                  Fault.quoted(line.text().strip()),
                  cells.size(),
                  cells.size() == 1 ? "" : "s",
                  width,
                  cells.size() > width && layout.separator() == Separator.COMMA
                      ? "Correct it; with decimal commas, part the cells with semicolons."
                      : "Correct it, or begin the line with # if it is not data."));
    }
    for (String cell : cells) {
      if (!cell.isEmpty() && cell.charAt(0) > '9' && SUMMARY.matcher(cell).matches()) {
        throw new Fault(
            line.number(),
            Fault.quoted(cell)
                + " marks a summary, not a point. Remove the line, or else that word.");
      }
    }
    return cells;
  }
}
