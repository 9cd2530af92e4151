package org.stencilbook.table.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.table.internal.Source.Sink;
import org.stencilbook.table.internal.TextLines.Line;

/** The numbers under one header of a Tecplot file. */
final class TecplotZone {
  private static final Pattern SETTING = Pattern.compile("(\\w+)\\s*=\\s*(\\([^)]*\\)|[^\\s,]*)");
  private static final Pattern REPEATED = Pattern.compile("(\\d{1,9})\\*(.+)");

  private final Map<String, String> settings = new HashMap<>();
  private final long line;
  private final int[] chosen;
  private final Sink sink;
  private final Decimals decimals = new Decimals(false);
  private final Columns columns;
  private final int width;
  private final String packing;
  private final boolean inBlocks;
  private final boolean mesh;

  /** As promised, or 0. */
  private final long points;

  private final double[] row;
  private final double[][] blocks;
  private long taken;

  TecplotZone(String records, long line, Columns columns, int[] chosen, Sink sink) {
    this.line = line;
    this.chosen = chosen;
    this.sink = sink;
    this.columns = columns;
    width = columns.roles().size();
    String text = records.replaceAll("\"[^\"]*\"|'[^']*'", "\"\"").toUpperCase(Locale.ROOT);
    SETTING
        .matcher(text.substring(Math.max(0, text.indexOf("ZONE"))))
        .results()
        .forEach(s -> settings.put(s.group(1), s.group(2)));
    if (text.contains("CELLCENTERED")
        || text.contains("GEOMETRY")
        || Stream.of("D", "VARSHARELIST", "PASSIVEVARLIST").anyMatch(settings::containsKey)) {
      throw new Fault(
          line,
          "these numbers are a geometry, or a zone with cell-centred, shared or passive variables. Export one zone with all variables at its nodes.");
    }
    packing = settings.getOrDefault("DATAPACKING", settings.getOrDefault("F", ""));
    mesh = settings.containsKey("N") || settings.containsKey("NODES");
    boolean sized = mesh || Stream.of("I", "J", "K").anyMatch(settings::containsKey);
    double count =
        mesh ? size(settings.containsKey("N") ? "N" : "NODES") : size("I") * size("J") * size("K");
    if (count > Integer.MAX_VALUE - 8) {
      throw new Fault(
          line,
          "the zone's header promises "
              + Numbers.brief(count)
              + " points, which no array holds. Correct it.");
    }
    points = sized ? (long) count : 0;
    row = new double[chosen.length];
    inBlocks = packing.endsWith("BLOCK");
    blocks = new double[inBlocks ? chosen.length : 0][];
    if (inBlocks && (points == 0 || columns.header().line() == 0)) {
      throw new Fault(line, "a zone in blocks needs its VARIABLES and its size. Add them.");
    }
    for (int k = 0; k < blocks.length; k++) {
      blocks[k] =
          Heap.doubles(
              (int) points, "A zone of " + Numbers.count(points) + " points", "Keep fewer points");
    }
  }

  private double size(String key) {
    String value = settings.getOrDefault(key, "1");
    if (!value.matches("0*[1-9]\\d*")) {
      throw new Fault(
          line,
          "the zone has " + key + " = " + Fault.quoted(value) + ". Give a count of 1 or more.");
    }
    return Double.parseDouble(value);
  }

  void take(Line text) {
    long before = taken;
    for (String token : Tecplot.tokens(text)) {
      Matcher repeated = REPEATED.matcher(token); // 3*0.5 is three values.
      boolean several = repeated.matches();
      for (int i = several ? Integer.parseInt(repeated.group(1)) : 1; i > 0; i--) {
        if (points > 0 && taken == points * width) {
          if (mesh) {
            return; // The corners of the elements follow.
          }
          throw new Fault(
              text.number(),
              "the zone goes on past the "
                  + Numbers.count(points)
                  + " points that its header promises. Correct its size.");
        }
        Interrupts.check();
        take(several ? repeated.group(2) : token, text.number());
      }
    }
    if (packing.isEmpty() && taken - before != width) {
      throw new Fault(
          text.number(),
          "it has %s values for %s variables, and the zone does not say in what order. Correct the line, or add DATAPACKING=POINT or DATAPACKING=BLOCK."
              .formatted(taken - before, width));
    }
  }

  private void take(String token, long at) {
    int column = (int) (inBlocks ? taken / points : taken % width);
    for (int k = 0; k < chosen.length; k++) {
      if (chosen[k] == column) {
        row[k] = decimals.parse(token, at, columns.label(column));
        if (inBlocks) {
          blocks[k][(int) (taken % points)] = row[k];
        }
      }
    }
    taken++;
    if (!inBlocks && column == width - 1) {
      sink.accept(at, row);
    }
  }

  void finish() {
    long promised = points > 0 ? points * width : (taken + width - 1) / width * width;
    if (taken < promised) {
      throw new Fault(
          line,
          "the zone that begins here needs %s values, but has %s. The file may have been cut short."
              .formatted(Numbers.count(promised), Numbers.count(taken)));
    }
    for (int point = 0; inBlocks && point < points; point++) {
      Interrupts.check();
      for (int k = 0; k < row.length; k++) {
        row[k] = blocks[k][point];
      }
      sink.accept(line, row);
    }
  }
}
