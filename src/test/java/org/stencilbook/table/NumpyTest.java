package org.stencilbook.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The .npy format, against NumPy itself. */
class NumpyTest {
  private static final String PYTHON =
      Objects.requireNonNullElse(System.getenv("STENCILBOOK_PYTHON"), "python3");
  private static final Grid LINE = unit(4);
  private static final Grid PLANE = LINE.by(unit(3));
  private static final List<Field> FIELDS =
      List.of(
          Field.of(LINE, x -> x),
          Field.of(PLANE, (x, y) -> x + 10 * y),
          Field.of(PLANE.by(unit(2)), (x, y, z) -> x + 10 * y + 100 * z));

  /** The same fields, by the axis order that the manual states. */
  private static final String ARRAYS =
      """
      import io, pathlib
      import numpy as np
      box = np.fromfunction(lambda z, y, x: x + 10 * y + 100 * z, (2, 3, 4))
      arrays = [box[0, 0], box[0], box]
      """;

  @TempDir Path folder;

  private static Grid unit(int points) {
    return Grid.periodic(0, points, points);
  }

  /** Skips the test where NumPy is missing, but not in CI. */
  private void python(String script) throws InterruptedException, IOException {
    Process process;
    try {
      process =
          new ProcessBuilder(PYTHON, "-c", ARRAYS + script)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException missing) {
      assumeTrue(System.getenv("STENCILBOOK_SKIP_NOTHING") != null, missing.getMessage());
      throw missing;
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assumeTrue(
        !output.contains("No module named") || System.getenv("STENCILBOOK_SKIP_NOTHING") != null,
        output);
    assertThat(process.waitFor()).as(output).isZero();
  }

  private double[] read(String name, Grid grid) {
    return Tables.readField(folder.resolve(name + ".npy"), grid).values();
  }

  @Test
  void everyRealDtypeOrderAndVersionIsRead() throws Exception {
    python(
        """
        for d, a in enumerate(arrays):
            n = 0
            for kind in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split():
                for end in "<>":
                    for order in "CF":
                        for version in 1, 2, 3:
                            with open(f"{d}-{n}.npy", "wb") as f:
                                np.lib.format.write_array(f, a.astype(end + kind, order), (version, 0))
                            n += 1
            np.save(f"{d}-{n}", a.ravel())
            np.save(f"{d}-{n + 1}", a[None])
        """);
    for (int d = 0; d < 3; d++) {
      for (int n = 0; n < 11 * 2 * 2 * 3 + 2; n++) {
        assertThat(read(d + "-" + n, FIELDS.get(d).grid()))
            .as("%s-%s", d, n)
            .isEqualTo(FIELDS.get(d).values());
      }
    }
  }

  @Test
  void extremeValuesBecomeTheDoublesThatNumpyMakesOfThem() throws Exception {
    python(
        """
        bits = np.random.default_rng(1).bytes(8 * 60_000)
        for kind in "f2 f4 i1 i2 i4 i8 u1 u2 u4 u8 b1".split():
            a = np.frombuffer(bits, kind) if kind != "b1" else np.frombuffer(bits, "i1") > 0
            a = a[np.isfinite(a)][:50_000]
            np.save(kind, a)
            np.save(kind + "-double", a.astype(float))
        """);
    for (String kind : "f2 f4 i1 i2 i4 i8 u1 u2 u4 u8 b1".split(" ", -1)) {
      assertThat(read(kind, unit(50_000))).as(kind).isEqualTo(read(kind + "-double", unit(50_000)));
    }
  }

  @Test
  void numpyLoadsWhatIsWritten() throws Exception {
    for (int d = 0; d < 3; d++) {
      Tables.write(FIELDS.get(d), folder.resolve(d + ".npy"));
    }
    Tables.write(Field.of(unit(20_000), x -> x / 3), folder.resolve("long.NPY"));
    Tables.write(
        Table.create(
            IntColumn.create("n", 1, 2, 3).setMissing(2), DoubleColumn.create("u", 0.1, 0.2, 0.3)),
        folder.resolve("table.npy"));
    python(
        """
        for d, a in enumerate(arrays):
            theirs = io.BytesIO()
            np.save(theirs, a)
            assert pathlib.Path(f"{d}.npy").read_bytes() == theirs.getvalue(), d
        assert np.array_equal(np.load("long.NPY", mmap_mode="r"), np.arange(20_000) / 3)
        assert np.array_equal(np.load("table.npy"), [[1, 0.1], [2, 0.2], [np.nan, 0.3]], equal_nan=True)
        """);
  }

  @Test
  void anArrayOfRowsIsATableOfPoints() throws Exception {
    python(
        """
        np.save("two", np.column_stack([[3, 2, 1, 0], [6, 4, 2, 0]]))
        np.save("three", np.array([[np.nan, np.nan], [0, 4], [1, 3]]).T)
        """);
    assertThat(read("two", LINE)).containsExactly(0, 2, 4, 6);
    assertThat(Tables.readProfile(folder.resolve("two.npy")).at(2.5)).isEqualTo(5);
    assertThat(Tables.readProfile(folder.resolve("three.npy"), "2", "3").at(2)).isEqualTo(2);
  }

  @Test
  void whatIsNoFieldOnTheGridIsRefused() throws Exception {
    python(
        """
        a = arrays[1]
        np.save("turned", a.T)
        np.save("other", box)
        np.save("scalar", 1.0)
        np.save("empty", a[:0])
        np.save("complex", a + 1j)
        np.save("objects", a.astype(object))
        np.save("records", np.zeros((3, 4), [("u", float)]))
        np.save("gap", np.asfortranarray(np.where(a == 21, np.nan, a)))
        with open("twice.npy", "wb") as f:
            np.save(f, a)
            np.save(f, a)
        with open("zipped.npy", "wb") as f:
            np.savez(f, a=a)
        """);
    Map.of(
            "turned", "need (3, 4), with x last. Save its transpose",
            "other", "the shape (2, 3, 4)",
            "scalar", "the shape ()",
            "empty", "the shape (0, 4)",
            "complex", "complex numbers",
            "objects", "its dtype is \"|O\"",
            "records", "holds records",
            "gap", "the value at (2, 1) is NaN",
            "twice", "Save one array in a file",
            "zipped", ".npz archive")
        .forEach(
            (name, message) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> read(name, PLANE))
                    .withMessageContaining(message));
  }

  @Test
  void aHeaderThatPromisesMoreThanTheFileHoldsIsRefusedUnread() throws IOException {
    String huge = "999999999999999999";
    for (String shape : List.of("(2000000000,)", "(" + huge + ", " + huge + ")")) {
      String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + "}\n";
      Files.writeString(
          folder.resolve("u.npy"),
          "\223NUMPY\1\0" + (char) header.length() + "\0" + header + "12345678",
          ISO_8859_1);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> read("u", unit(2_000_000_000)))
          .withMessageContainingAll(shape, "but 8 follow");
    }
  }

  @Test
  void aDamagedFileGivesAFieldOrARefusal() throws IOException {
    Path file = Tables.write(FIELDS.get(1), folder.resolve("u.npy"));
    byte[] whole = Files.readAllBytes(file);
    for (int length = 6; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> read("u", PLANE))
          .withMessageContaining("cut short");
    }
    Random random = new Random(3);
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = whole.clone();
      bytes[6 + random.nextInt(70)] = (byte) "(),' 09-\377\0".charAt(random.nextInt(10));
      Files.write(file, bytes);
      try {
        assertThat(read("u", PLANE)).isEqualTo(FIELDS.get(1).values());
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageStartingWith(file.toString());
      }
    }
  }

  @Test
  void severalFieldsAreThePartsOfRecordsBothWays() throws Exception {
    Run run = Scheme.of("ψ_tt = -ψ").on(PLANE).from("x + 10 y").from("ψ_t", "-ψ");
    Tables.write(run.steps(0), folder.resolve("ours.npy"));
    python(
        """
        a, psi = arrays[1], "psi"
        ours = np.load("ours.npy")
        assert ours.dtype.names == (psi, psi + "_t"), ours.dtype
        assert (ours[psi] == a).all() and (ours[psi + "_t"] == -a).all()
        theirs = np.zeros((3, 4), [("flag", "u1"), (psi + "_t", ">f4"), (psi, "<i2")], order="F")
        theirs[psi], theirs[psi + "_t"] = a, 2 * a
        np.save("theirs", theirs)
        np.save("nested", np.zeros((3, 4), [("u", float), ("v", float, (2,))]))
        """);
    Result read = Tables.readStart(folder.resolve("theirs.npy"), run).steps(0);
    assertThat(read.values()).isEqualTo(FIELDS.get(1).values());
    assertThat(read.select("ψ_t / 2").values()).isEqualTo(FIELDS.get(1).values());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.readField(folder.resolve("nested.npy"), PLANE, "u"))
        .withMessageContaining("no plain numbers");
  }
}
