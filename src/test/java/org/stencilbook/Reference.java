package org.stencilbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The independent values in {@code src/test/resources/reference}. */
public final class Reference {
  private Reference() {}

  /** Each row of a file, by the names in its header. */
  public static List<Map<String, String>> rows(String file) {
    try (InputStream in = Reference.class.getResourceAsStream("/reference/" + file)) {
      List<String[]> lines =
          new String(in.readAllBytes(), UTF_8).lines().map(line -> line.split(",", -1)).toList();
      return lines.stream().skip(1).map(cells -> named(lines.get(0), cells)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One column of numbers. */
  public static double[] column(String file, String name) {
    return rows(file).stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
  }

  private static Map<String, String> named(String[] names, String[] cells) {
    Map<String, String> row = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      row.put(names[i], cells[i]);
    }
    return row;
  }
}
