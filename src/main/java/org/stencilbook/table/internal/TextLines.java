package org.stencilbook.table.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stencilbook.internal.Interrupts;

/** The lines of a text file that hold anything, whatever its encoding and line ends. */
final class TextLines implements Closeable {
  static final int MAX_LENGTH = 1_000_000;

  /** A spreadsheet's error values begin with # as well, and must not pass for comments. */
  private static final Pattern COMMENT =
      Pattern.compile("\"?(#(?!N/A|NV\\b|DIV/0|[A-Z]+[!?]|##+[,;\\t])|%|!|//)");

  /**
   * A line as it is numbered in an editor.
   *
   * @param marked whether it begins as a comment does, which a row's label may do as well
   */
  record Line(long number, String text, boolean marked) {
    /** The text after the marks of a comment. */
    String unmarked() {
      return marked ? text.replaceFirst("^[#%!/]+", "") : text;
    }

    boolean isSureComment() {
      return marked && text.charAt(0) == '#' && (text.length() == 1 || text.charAt(1) == ' ');
    }
  }

  private final Reader reader;
  private final boolean bytewise;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int filled;
  private boolean afterReturn;
  private long number;

  static TextLines of(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      return new TextLines(in);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private TextLines(InputStream stream) throws IOException {
    InputStream in = new BufferedInputStream(stream);
    in.mark(512);
    String head = new String(in.readNBytes(512), ISO_8859_1);
    in.reset();
    if (head.startsWith("PK\3\4") || head.startsWith("\320\317\021\340")) {
      throw new Fault(
          head.contains(".npy")
              ? "this is an .npz archive. Save the one array with numpy.save."
              : "this is a workbook or an archive, not text. Save the sheet as CSV.");
    } else if (head.startsWith("\037\213")) {
      throw new Fault("this is compressed with gzip. Unpack it first.");
    }
    Charset charset = charset(head);
    bytewise = charset.equals(ISO_8859_1);
    reader = new InputStreamReader(in, charset);
  }

  /** UTF-16 shows by its byte-order mark, or else by the zero bytes of its ASCII characters. */
  private static Charset charset(String head) {
    if (head.startsWith("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (head.startsWith("\377\376") || zeros[1] > head.length() / 4) {
      return UTF_16LE;
    }
    return head.startsWith("\376\377") || zeros[0] > head.length() / 4 ? UTF_16BE : ISO_8859_1;
  }

  /** The next line that is not blank, joined to those after it while a quoted cell is open. */
  @Nullable Line next() throws IOException {
    for (String text = physical(); text != null; text = physical()) {
      String bare = text.strip();
      if (bare.chars().allMatch(c -> " \t,;|\"".indexOf(c) >= 0)) {
        continue;
      }
      long first = number;
      boolean marked = bare.charAt(0) < '0' && COMMENT.matcher(bare).lookingAt();
      if (marked && bare.charAt(0) != '"') {
        return new Line(first, text.stripLeading(), true);
      }
      for (int joined = 0; opensQuote(text); joined++) {
        String more = physical();
        if (more == null || joined == 100) {
          throw new Fault(first, "a quotation mark is never closed. Close it or remove it.");
        }
        text = String.join("\n", text, more);
      }
      return new Line(first, marked ? text.stripLeading() : text, marked);
    }
    return null;
  }

  private static boolean opensQuote(String text) {
    boolean open = false;
    for (int i = text.indexOf('"'); i >= 0; i = text.indexOf('"', i + 1)) {
      if (open && text.startsWith("\"\"", i)) {
        i++;
      } else {
        open = !open && (i == 0 || " \t,;|".indexOf(text.charAt(i - 1)) >= 0);
      }
    }
    return open;
  }

  private @Nullable String physical() throws IOException {
    StringBuilder line = new StringBuilder();
    boolean ascii = true;
    number++;
    Interrupts.check();
    while (true) {
      if (position == filled) {
        position = 0;
        filled = Math.max(0, reader.read(buffer));
        if (filled == 0 && line.isEmpty()) {
          return null;
        }
      }
      char c = filled == 0 ? '\n' : buffer[position++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c == '\r' || (c == '\n' && !secondHalf)) {
        return ascii ? line.toString() : decode(line.toString());
      } else if (c == 0) {
        throw new Fault(number, "this is binary data, not text. Save the numbers as CSV.");
      } else if (line.length() == MAX_LENGTH) {
        throw new Fault(
            number, "it is past the limit of 1,000,000 characters. Write one point on each line.");
      } else if (!secondHalf && c != 0x1a) { // DOS ended files with 0x1a.
        ascii &= c < 0x80;
        line.append(c);
      }
    }
  }

  /** Numbers are ASCII in both encodings, so a wrong guess can only misspell a column's name. */
  private String decode(String line) {
    String text = line;
    if (bytewise) {
      byte[] bytes = line.getBytes(ISO_8859_1);
      text = new String(bytes, UTF_8);
      text = text.indexOf(0xfffd) < 0 ? text : new String(bytes, Charset.forName("windows-1252"));
    }
    return text.replaceAll("[\\x{FEFF}\\x{200B}]", "").replaceAll("\\p{Zs}", " ");
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
