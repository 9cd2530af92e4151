package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Result;
import org.stencilbook.table.internal.SafeFile;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class WriteTest {
  private static final Grid LINE = Grid.periodic(-0.7, 1 / 3.0, 23);
  private static final Grid PLANE = Grid.periodic(0, 1, 2).by(Grid.periodic(0, 4, 2));

  @TempDir Path folder;

  private static Field anyDoubles(Grid grid) {
    double[] values =
        new Random(1)
            .longs()
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .limit(grid.size())
            .toArray();
    values[0] = -0.0;
    values[1] = Double.MIN_VALUE;
    values[2] = -Double.MAX_VALUE;
    return Field.of(grid, values);
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-US", "de-DE", "tr-TR", "ar-EG"})
  void everyBitReadsBackInAnyLocaleAndDimension(String tag) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Path file = folder.resolve("u.csv");
      Grid plane = LINE.by(Grid.interval(0, 1e-9, 6));
      for (Grid grid : new Grid[] {LINE, plane, plane.by(Grid.periodic(1e6, 2e6, 3))}) {
        Field field = anyDoubles(grid);
        assertThat(Tables.readField(Tables.write(field, file), grid).values())
            .isEqualTo(field.values());
      }
      Field field = anyDoubles(LINE);
      assertThat(Field.of(LINE, Tables.readProfile(Tables.write(field, file))).values())
          .isEqualTo(field.values());
      assertThat(Field.of(LINE, Tables.readProfile(Tables.write(Tables.of(field), file))).values())
          .isEqualTo(field.values());
      Tables.of(field).write().csv(file.toFile());
      assertThat(Field.of(LINE, Tables.readProfile(file)).values()).isEqualTo(field.values());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aRunFromASavedResultEqualsTheUnbrokenRun() {
    var line = Scheme.advection().order(3).on(LINE).cfl(0.7);
    Result half = line.from(Profile.gaussian(0, 0.1)).steps(10);
    Profile saved = Tables.readProfile(Tables.write(half, folder.resolve("1d.csv")));
    assertThat(line.from(saved).steps(10).values())
        .isEqualTo(line.from(Profile.gaussian(0, 0.1)).steps(20).values());

    Grid grid = LINE.by(Grid.periodic(0, 1, 9));
    var plane = Scheme.of("u_t + u_x = 0.1 u_yy").on(grid).dt(0.01).from((x, y) -> x * y * y);
    Field field = Tables.readField(Tables.write(plane.steps(4), folder.resolve("2d.csv")), grid);
    assertThat(field.values()).isEqualTo(plane.steps(4).values());
    // A sweep may group its steps differently, which changes the rounding.
    assertThat(plane.from(field).steps(4).values())
        .containsExactly(plane.steps(8).values(), within(1e-15));
  }

  @Test
  void aFieldIsWrittenWithXRunningFastest() {
    Path file = Tables.write(Field.of(PLANE, (x, y) -> x + 10 * y), folder.resolve("u.csv"));
    assertThat(file).hasContent("x,y,u\n0.0,0.0,0.0\n0.5,0.0,0.5\n0.0,2.0,20.0\n0.5,2.0,20.5\n");
  }

  @Test
  void aFieldsRowsMayComeInAnyOrder() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("u.csv"), "Y;T;X;p\n2;4;0,5;0\n0;1;0;0\n2;3;0;0\n0;2;0,5;0\n");
    assertThat(Tables.readField(file, PLANE, "T").values()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void aFieldMustHoldTheGridsPointsAndNoOthers() throws IOException {
    String rows = "x,y,u\n0,0,1\n0.5,0,2\n0,2,3\n";
    String[][] cases = {
      {"", "no line has x = 0.5, y = 2"},
      {"0.4,2,4", "line 5: x = 0.4 is not one of"},
      {"0,2,4", "line 5: it gives x = 0, y = 2 the value 4.0, but an earlier line gave 3.0"}
    };
    for (String[] fault : cases) {
      Path file = Files.writeString(folder.resolve("u.csv"), rows + fault[0]);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Tables.readField(file, PLANE))
          .withMessageContaining(fault[1]);
    }
  }

  @Test
  void textStaysTextInASpreadsheet() {
    Table table =
        Table.create(
            StringColumn.create("a,b", "=SUM(A1)", "say \"hi\"", "-1/30"),
            DoubleColumn.create("v", 0.1, Double.NaN, 1e-300));
    assertThat(Tables.write(table, folder.resolve("t.csv")))
        .hasContent("\"a,b\",v\n'=SUM(A1),0.1\n\"say \"\"hi\"\"\",\n-1/30,1.0E-300\n");
  }

  @Test
  void aSignStartsAFormulaUnlessOnlyANumberFollows() {
    Table table =
        Table.create(
            StringColumn.create(
                "+a", "+1+1", "-2*3", " @b", "-1-1", "-3..2", "-1, 0, 1", "-0.5", "-"));
    assertThat(Tables.write(table, folder.resolve("t.csv")))
        .hasContent("'+a\n'+1+1\n'-2*3\n' @b\n'-1-1\n-3..2\n\"-1, 0, 1\"\n-0.5\n-\n");
  }

  @Test
  void theNameOfAFileChoosesItsFormat() {
    Field field = anyDoubles(LINE);
    assertThat(Tables.write(field, folder.resolve("u.tsv"))).content().startsWith("x\tu\n");
    assertThat(Tables.write(field, folder.resolve("u.dat"))).content().startsWith("x,u\n");
    for (String name : new String[] {"u.tsv", "u.npy"}) {
      assertThat(Tables.readField(Tables.write(field, folder.resolve(name)), LINE).values())
          .isEqualTo(field.values());
    }
    for (String name : new String[] {"u.xlsx", "u.csv.gz", "u.NPZ"}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Tables.write(field, folder.resolve(name)))
          .withMessageContaining("End the name in .csv");
      assertThat(folder.resolve(name)).doesNotExist();
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.write(Tables.of(Scheme.heat()), folder.resolve("t.npy")))
        .withMessageContaining("\"scheme\" does not hold numbers");
  }

  @Test
  void anInterruptCancelsASaveAndLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("u.csv"), "old");
    Table table = Tables.of(anyDoubles(LINE));
    List<Runnable> saves =
        List.of(
            () -> {
              Thread.currentThread().interrupt();
              Tables.write(table, file);
            },
            () ->
                SafeFile.write(
                    file,
                    out -> {
                      out.write(new byte[200_000]);
                      Thread.currentThread().interrupt();
                      out.write(new byte[200_000]);
                    }));
    for (Runnable save : saves) {
      try {
        assertThatThrownBy(save::run).isInstanceOf(CancellationException.class);
      } finally {
        Thread.interrupted();
      }
      assertThat(file).hasContent("old");
      assertThat(folder.toFile().list()).containsExactly("u.csv");
    }
  }

  @Test
  void digitsAreLatinInEveryLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(Study.of(Scheme.heat()).on(LINE).toString()).contains("on 1 grids");
      Table table =
          Table.create(
              DateTimeColumn.create("t", LocalDateTime.of(2024, 3, 4, 10, 0)),
              DoubleColumn.create("u", 0.5));
      assertThat(Tables.write(table, folder.resolve("t.csv")))
          .content()
          .contains("2024-03-04T10:00", ",0.5");
      Path file = Tables.write(Field.of(PLANE, (x, y) -> x), folder.resolve("u.csv"));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Tables.readProfile(file, "x", "9"))
          .withMessageContaining("from \"1\" to \"3\"");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aWriteThatFailsHalfwayLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("u.csv"), "old");
    assertThatThrownBy(
            () ->
                SafeFile.write(
                    file,
                    out -> {
                      out.write(new byte[200_000]);
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("u.csv");
  }

  @Test
  void aMissingFolderIsNamedAsTheCause() {
    assertThatThrownBy(() -> Tables.write(anyDoubles(LINE), folder.resolve("out/u.csv")))
        .hasMessageContaining("its folder does not exist");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void savingOverALinkKeepsTheLinkAndThePermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("u.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
    Tables.write(anyDoubles(LINE), link);
    assertThat(link).isSymbolicLink();
    assertThat(file).content().startsWith("x,u\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aFileCanBeGivenByItsName() {
    String name = folder.resolve("line.csv").toString();
    Field field = Field.of(LINE, x -> 3 * x);
    assertThat(Tables.write(field, name)).isEqualTo(Path.of(name));
    assertThat(Tables.readField(name, LINE).values()).isEqualTo(field.values());
    assertThat(Tables.readProfile(name).at(0.1)).isCloseTo(0.3, within(1e-15));
    assertThat(Tables.readProfile(name, "u", "x").at(0.3)).isCloseTo(0.1, within(1e-15));
  }
}
