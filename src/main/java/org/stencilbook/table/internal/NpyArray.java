package org.stencilbook.table.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/**
 * An array of real numbers in NumPy's .npy format, versions 1 to 3, as {@code numpy.lib.format}
 * defines it. The header is only matched as text, and nothing is ever unpickled.
 */
record NpyArray(Path file, List<Long> shape, boolean fortran, NpyRecord item, long offset) {
  private static final String MAGIC = "\223NUMPY";
  private static final int MAX_HEADER = 65_535;
  private static final int CHUNK = 1 << 16;

  /** Takes each value with its index in C order, where the last axis runs fastest. */
  interface Sink {
    void accept(long index, double value);
  }

  static boolean isOne(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAGIC.length()), ISO_8859_1).equals(MAGIC);
    }
  }

  /** Reads the header, and holds it against the length of the file. */
  static NpyArray open(Path file) throws IOException {
    return open(file, null);
  }

  /** The same for one part of each record, if the array holds records and a part is named. */
  static NpyArray open(Path file, @Nullable String part) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(MAGIC.length());
      int version = next(in, 2).get();
      if (version < 1 || version > 3) {
        throw new Fault(
            "it has version "
                + version
                + " of the .npy format, and 1 to 3 are known. Save it again with numpy.save.");
      }
      long length =
          version == 1
              ? Short.toUnsignedInt(next(in, 2).getShort())
              : Integer.toUnsignedLong(next(in, 4).getInt());
      if (length > MAX_HEADER) {
        throw damaged();
      }
      String header = new String(next(in, (int) length).array(), version == 3 ? UTF_8 : ISO_8859_1);
      String descr = entry(header, "descr", "'[^']*'|\"[^\"]*\"|\\[.*");
      boolean records = descr.startsWith("[");
      NpyArray array =
          new NpyArray(
              file,
              Pattern.compile("\\d+")
                  .matcher(entry(header, "shape", "\\((?: *\\d{1,18}L? *(?:,|(?=\\)))){0,64} *\\)"))
                  .results()
                  .map(size -> Long.valueOf(size.group()))
                  .toList(),
              entry(header, "fortran_order", "True|False").equals("True"),
              records && part != null ? NpyRecord.of(descr, part) : NpyRecord.of(NpyType.of(descr)),
              (version == 1 ? 10 : 12) + length);
      array.requireLength(Files.size(file));
      return array;
    }
  }

  private static ByteBuffer next(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw damaged();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String entry(String header, String key, String value) {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"] *: *(" + value + ")").matcher(header);
    if (!entry.find()) {
      throw damaged();
    }
    return entry.group(1);
  }

  private static Fault damaged() {
    return new Fault("its .npy header is damaged or cut short. Save it again with numpy.save.");
  }

  private void requireLength(long length) {
    BigInteger promised =
        shape.stream()
            .map(BigInteger::valueOf)
            .reduce(BigInteger.valueOf(item.bytes()), BigInteger::multiply);
    int excess = BigInteger.valueOf(length - offset).compareTo(promised);
    if (excess != 0) {
      throw new Fault(
          "its header promises the shape %s, which takes %s bytes, but %s follow. %s"
              .formatted(
                  tuple(shape),
                  promised.bitLength() < 64
                      ? Numbers.count(promised.longValue())
                      : Numbers.brief(promised.doubleValue()),
                  Numbers.count(length - offset),
                  excess < 0
                      ? "The file was cut short: save or copy it again."
                      : "Save one array in a file."));
    }
  }

  /** A shape or an index as Python prints it. */
  static String tuple(List<Long> sizes) {
    return sizes.stream()
        .map(String::valueOf)
        .collect(Collectors.joining(", ", "(", sizes.size() == 1 ? ",)" : ")"));
  }

  long size() {
    return shape.stream().reduce(1L, (a, b) -> a * b);
  }

  /** Streams the values in the order of the file. */
  void read(Sink sink) throws IOException {
    long[] sizes = shape.stream().mapToLong(Long::longValue).toArray();
    long size = size();
    ByteBuffer buffer = ByteBuffer.allocate(CHUNK).order(item.type().order()).limit(0);
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      in.skipNBytes(offset);
      for (long i = 0; i < size; i++) {
        if (!buffer.hasRemaining()) {
          Interrupts.check();
          buffer.clear().limit((int) Math.min(CHUNK / item.bytes(), size - i) * item.bytes());
          in.readFully(buffer.array(), 0, buffer.limit());
        }
        int start = buffer.position();
        double value = item.type().read(buffer.position(start + item.offset()));
        buffer.position(start + item.bytes());
        sink.accept(fortran ? inCOrder(i, sizes) : i, value);
      }
    }
  }

  private static long inCOrder(long place, long[] sizes) {
    long index = 0;
    long rest = place;
    for (long size : sizes) {
      index = index * size + rest % size;
      rest /= size;
    }
    return index;
  }

  /** The value, unless it is NaN or infinite. */
  double finite(long index, double value) {
    if (!Double.isFinite(value)) {
      Long[] place = new Long[shape.size()];
      long rest = index;
      for (int axis = place.length - 1; axis >= 0; axis--) {
        place[axis] = rest % shape.get(axis);
        rest /= shape.get(axis);
      }
      throw new Fault(
          "the value at " + tuple(List.of(place)) + " is " + value + ". Give finite numbers.");
    }
    return value;
  }

  /** Saves doubles in C order, with the header that numpy.save would write. */
  static Path write(Path file, List<Long> shape, LongToDoubleFunction value) {
    return write(file, shape, List.of(), value);
  }

  /** The same as records with these parts, if any are named. The values come record by record. */
  static Path write(Path file, List<Long> shape, List<String> parts, LongToDoubleFunction value) {
    String entries =
        "{'descr': %s, 'fortran_order': False, 'shape': %s, }"
            .formatted(parts.isEmpty() ? "'<f8'" : NpyRecord.descr(parts), tuple(shape));
    // The values start at a multiple of 64 bytes, so that they can be mapped into memory.
    String header = entries + " ".repeat(Math.floorMod(-11 - entries.length(), 64)) + "\n";
    if (header.length() > CHUNK - 10) {
      throw new IllegalArgumentException(
          "The names of the fields are too long for a .npy header. Write a .csv file.");
    }
    long size = shape.stream().reduce((long) Math.max(1, parts.size()), (a, b) -> a * b);
    return SafeFile.write(
        file,
        out -> {
          ByteBuffer buffer = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
          buffer.put((MAGIC + "\1\0").getBytes(ISO_8859_1)).putShort((short) header.length());
          buffer.put(header.getBytes(ISO_8859_1));
          for (long i = 0; i < size; i++) {
            if (!buffer.hasRemaining()) {
              Interrupts.check();
              out.write(buffer.array());
              buffer.clear();
            }
            buffer.putDouble(value.applyAsDouble(i));
          }
          out.write(buffer.array(), 0, buffer.position());
        });
  }
}
