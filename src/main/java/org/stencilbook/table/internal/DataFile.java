package org.stencilbook.table.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.table.internal.TextLines.Line;

/** Opens a file in the format that its first bytes show, and puts its name to what goes wrong. */
final class DataFile {
  /** Of text. A result on 256³ points takes about 1.3 GB. */
  private static final long MAX_BYTES = 4_000_000_000L;

  /** The layout is judged from this many lines, comments not counted. */
  private static final int SAMPLE = 400;

  private static final int SAMPLE_COMMENTS = 2_000;
  private static final int SAMPLE_CHARACTERS = 2 * TextLines.MAX_LENGTH;

  interface Task<T> {
    T run() throws IOException;
  }

  private DataFile() {}

  /** Does some work on a file. */
  static <T> T reading(Path file, Task<T> task) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new Fault("this is a folder or a device. Give the name of a file.");
      }
      return task.run();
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

  /**
   * The columns of a file.
   *
   * @param least the fewest values that make a row: 2 for points, 1 where values alone will do
   */
  static Source open(Path file, Choice choice, int least) throws IOException {
    if (NpyArray.isOne(file)) {
      return new NpyTable(NpyArray.open(file), choice);
    }
    long size = Files.size(file);
    if (size > MAX_BYTES) {
      throw new Fault(
          "its "
              + Numbers.count(size)
              + " bytes are past the limit of 4 GB. Keep fewer points or columns.");
    }
    List<Line> sample = sample(file);
    return Tecplot.isOne(sample)
        ? new Tecplot(file, sample, choice)
        : new TextTable(file, sample, choice, least);
  }

  private static List<Line> sample(Path file) throws IOException {
    List<Line> sample = new ArrayList<>();
    int counted = 0;
    long characters = 0;
    try (TextLines lines = TextLines.of(file)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        sample.add(line);
        characters += line.text().length();
        counted += line.marked() && sample.size() < SAMPLE_COMMENTS ? 0 : 1;
        // Of very many comments, the last are kept: a header is among those.
        if (sample.get(0).isSureComment()
            && line.isSureComment()
            && counted == 1
            && sample.size() == SAMPLE_COMMENTS) {
          characters -= sample.remove(0).text().length();
          counted = 0;
        }
        if (counted >= SAMPLE || (characters > SAMPLE_CHARACTERS && sample.size() > 2)) {
          break;
        }
      }
    }
    return sample;
  }
}
