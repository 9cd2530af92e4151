package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Fork;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

class HeapTest {
  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:+UseG1GC"})
  void tablesAndFilesFitOrAreRefused(String collector, @TempDir Path folder) throws Exception {
    assertThat(Fork.run(HeapTest.class, "-Xmx256m", collector, "-Dfolder=" + folder))
        .contains("4000000 rows")
        .containsPattern("A table of 9,000,000 rows needs \\d+ MB")
        .contains("A field of 40,000,000 points needs 306 MB")
        .contains("A zone of 40,000,000 points");
  }

  public static void main(String[] args) throws IOException {
    for (int size = 4_000_000; size <= 9_000_000; size += 500_000) {
      Field field = Field.of(Grid.periodic(0, 1, size), x -> x);
      attempt(() -> Tables.of(field).rowCount() + " rows");
    }
    Path file = Path.of(System.getProperty("folder"), "u");
    String header = "{'descr': '|i1', 'fortran_order': False, 'shape': (40000000,)}\n";
    Files.writeString(
        file,
        "\223NUMPY\1\0" + (char) header.length() + "\0" + header,
        StandardCharsets.ISO_8859_1);
    try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(sparse.length() + 40_000_000);
    }
    attempt(() -> Tables.readField(file, Grid.periodic(0, 1, 40_000_000)));
    Files.writeString(file, "VARIABLES = x u\nZONE I=40000000, F=BLOCK\n0 1\n");
    attempt(() -> Tables.readProfile(file));
  }

  private static void attempt(Supplier<Object> task) {
    try {
      System.out.println(task.get());
    } catch (IllegalArgumentException e) {
      System.out.println(e.getMessage());
    }
  }
}
