package org.stencilbook.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ReadProfileTest {
  private static final String BOM = String.valueOf((char) 0xfeff);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("u0.csv"), text, UTF_8);
  }

  /** 0.1 and 0.001 are no floats, so this also shows that none is involved. */
  private static void assertIsTheSample(Profile profile) {
    assertThat(profile.from()).isEqualTo(-1);
    assertThat(profile.to()).isEqualTo(2);
    assertThat(Stream.of(-1.0, 0.5, 2.0).map(profile::applyAsDouble))
        .containsExactly(0.1, 0.001, -1250.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,u\n-1,0.1\n0.5,0.001\n2,-1250.5\n",
        "-1,0.1\n0.5,0.001\n2,-1250.5",
        "x;u\r\n-1;0,1\r\n0,5;0,001\r\n2;-1250,5\r\n",
        "sep=;\nx;u\n-1;0,1\n0,5;1,0E-03\n2;-1.250,5\n",
        "x\tu\r-1\t0,1\r0,5\t0,001\r2\t-1250,5\r",
        "x\t\tu\n-1\t\t0.1\n0.5\t\t0.001\n2\t\t-1250.5\n",
        "  -1   0,1\n 0,5  0,001\n  2  -1250,5\n",
        "\"x\",\"u\"\n\"-1\",\"0,1\"\n\"0,5\",\"0,001\"\n\"2\",\"-1250,5\"\n",
        "x, u\n-1, .1\n+0.5, 1e-3\n2., \"-1,250.5\"\n",
        "Run 7, measured in 2024\n\n X , U \n-1,0.1\n\n,\n0.5,0.001\n2,-1250.5\n\n",
        "Profile at t = 0.5 after 20 steps\n-1 0.1\n0.5 0.001\n2 -1250.5\n",
        "Title,,\ndt,0.1,\nx,u,\n-1,0.1,\n0.5,0.001,\n2,-1250.5,\n",
        "# made by hand\n# 1,2\nx,u\n-1,0.1 # left\n# 0,7\n0.5,0.001\n2,-1250.5\n",
"""
# u x
1.000000000000000056e-01 -1.000000000000000000e+00
1.000000000000000021e-03 5.000000000000000000e-01
-1.2505e+03 2.0e+00
""",
        " -1.0D+00  1.0D-01\n  5.0d-01  1.0D-03\n  0.2+001 -1.2505Q3\n",
        "x,u\n2,-1250.5\n0.5,0.001\n-1,0.1\n",
        "x,u\n0.5,0.001\n2,−1250.5\n−1,0.1\n0.5,0.001\n",
        ",u,note,x\n0,0.1,\"two\nlines, 3\",-1\n1,0.001,,0.5\n2,-1250.5,5\" pipe,2\n",
        "x (m)   u (K)\n-1 0.1\n0.5 0.001\n2 -1250.5\n",
        "x,u\n[m],[K]\n-1,0.1\n0.5,0.001\n2,-1250.5\n",
        "temperature,x\n0.1,-1\n0.001,0.5\n-1250.5,2\n",
      })
  void filesAsPeopleSaveThemGiveTheSameProfile(String text) throws IOException {
    assertIsTheSample(Tables.readProfile(file(text)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void encodingsAreRecognisedWithOrWithoutAMark(String encoding) throws IOException {
    String text =
        "lieu;Température (°C);x\r\nGenève;0,1;-1\r\nZürich;0,001;0,5\r\nBâle;-1250,5;2\r\n";
    for (String mark :
        new String[] {encoding.startsWith("UTF") ? BOM : "", encoding.contains("32") ? BOM : ""}) {
      Path file =
          Files.writeString(folder.resolve("u0.txt"), mark + text, Charset.forName(encoding));
      assertIsTheSample(Tables.readProfile(file, "X", "température"));
    }
  }

  @Test
  void columnsWithoutAHeaderAreChosenByNumber() throws IOException {
    assertIsTheSample(Tables.readProfile(file("9 -1 0.1\n9 0.5 0.001\n9 2 -1250.5\n"), "2", "3"));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("x,u\n0,1\n1,\n2,3\n", "line 3: the cell in column u is empty"),
        arguments("0,\n1,2\n2,3\n", "line 1: the cell in column 2 is empty"),
        arguments("O,1\n1,2\n2,3\n", "line 1: \"O\" in column 1 is not a finite number"),
        arguments("x,u\nn/a,n/a\n1,2\n2,3\n", "line 2: \"n/a\""),
        arguments("x,u\n0,1\n#N/A,2\n2,3\n", "line 3: \"#N/A\""),
        arguments("x,u\n0,1\n\n1,NaN\n2,3\n", "line 4: \"NaN\""),
        arguments("x,u\n0,1\n1,2f\n2,3\n", "line 3: \"2f\""),
        arguments("x,u\n0,1\n1,1e999\n2,3\n", "line 3: \"1e999\" in column u is too large"),
        arguments("x,u\n0,1\n1,2\nend\n", "line 4: \"end\""),
        arguments("0,1\n1,2\nx,u\n2,3\n", "line 3: \"x\""),
        arguments("n,x,u\na,0,1\nb,1,2\nTotal,3,3\n", "line 4: \"Total\" marks a summary"),
        arguments("x,u\n0,1\n1,2\n0,3\n", "lines 2 and 4 conflict"),
        arguments("x,u\n0,1\n1,2,5\n2,3\n", "line 3: \"1,2,5\" has 3 cells"),
        arguments("x,u\n0,5,1,5\n1,5,2,5\n", "line 2: \"0,5,1,5\" has 4 cells"),
        arguments("x v u\n0 1 2\n1 2\n2 3 4\n", "line 3: \"1 2\" has 2 cells"),
        arguments("x;u\n0;1,5\n1;2.5\n", "line 3: \"2.5\" and \"1,5\" on line 2"),
        arguments("x\tu\n0\t1,250\n1\t2,500\n", "line 2: \"1,250\" is ambiguous"),
        arguments("x;u\n0;1.250\n1;2\n", "line 2: \"1.250\" is ambiguous"),
        arguments("# u(x) data\n0 1\n1 2\n", "line 1: it is not clear whether this is a title"),
        arguments("a,b,c\n0,1,2\n1,2,3\n", "columns are \"a\", \"b\", \"c\" (line 1)"),
        arguments("x,U,U\n0,1,2\n1,2,3\n", "more than one column is named \"u\""),
        arguments("x,u\n0,\"1\n1,2\n", "line 2: a quotation mark is never closed"),
        arguments("x,u\n0,1\n", "fewer than two values of x"),
        arguments("0.5\n0.7\n", "no line holds two numbers: line 2"),
        arguments("", "the file is empty"),
        arguments("PK\3\4", "Save the sheet as CSV"),
        arguments("0,1\n" + "1".repeat(1_000_001), "line 2: it is past the limit of 1,000,000"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultIsNamedWithItsLine(String text, String message) throws IOException {
    Path file = file(text);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.readProfile(file))
        .withMessageStartingWith(file.toString())
        .withMessageContaining(message);
  }

  @Test
  void aFaultFarDownIsFoundToo() throws IOException {
    StringBuilder text = new StringBuilder("x,u\r\n");
    for (int i = 0; i < 9000; i++) {
      text.append(i).append(i == 8765 ? ",?\r\n" : ",0.5\r\n");
    }
    Path file = file(text.toString());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.readProfile(file))
        .withMessageContaining("line 8767:");
  }

  @Test
  void damagedFilesGiveAProfileOrARefusalThatNamesTheFile() throws IOException {
    Random random = new Random(7);
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      StringBuilder text = new StringBuilder("# t\nx,u\n-1,0.1\n0.5,1D-3\n2,\"5\"\n");
      for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        String noise = ",;\t \n\"#.-+eD0x(|";
        text.replace(at, at + random.nextInt(2), "" + noise.charAt(random.nextInt(noise.length())));
      }
      try {
        Profile profile = Tables.readProfile(file(text.toString()));
        assertThat(profile.from()).isLessThan(profile.to());
      } catch (IllegalArgumentException e) {
        assertThat(e).as(text.toString()).hasMessageContaining("u0.csv");
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 1450);
  }

  @Test
  void pointsAreJoinedByStraightLines() throws IOException {
    Field field = Field.of(Grid.interval(0, 4, 4), Tables.readProfile(file("0,0\n4,2\n")));
    assertThat(field.values()).containsExactly(0, 0.5, 1, 1.5, 2);
  }

  @Test
  void aGridThatTheDataDoNotCoverIsRefused() throws IOException {
    Profile profile = Tables.readProfile(file("0,0\n4,2\n"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.advection().on(Grid.periodic(0, 5, 50)).from(profile))
        .withMessageContaining("cover");
  }

  @Test
  void aMissingFileIsNamedWithWhereItWasSought() {
    assertThatThrownBy(() -> Tables.readProfile(Path.of("no-such.csv")))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(Path.of("no-such.csv").toAbsolutePath().toString());
  }

  @Test
  void aFilePastTheLimitIsRefusedUnread() throws IOException {
    Path file = file("0,0\n1,1\n");
    try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(4_000_000_001L);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.readProfile(file))
        .withMessageContaining("limit of 4 GB");
  }

  @Test
  void columnsOfATableGiveAProfile() {
    Table table =
        Table.create(
            IntColumn.create("at", 4, 0),
            DoubleColumn.create("T", 0.1, 0.3),
            StringColumn.create("site", "a", "b"));
    assertThat(Tables.profile(table, "AT", "t").applyAsDouble(4)).isEqualTo(0.1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.profile(table, "at", "site"))
        .withMessageContaining("does not hold numbers");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.profile(table, "x", "T"))
        .withMessageContaining("[at, T, site]");
    table.intColumn("at").setMissing(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.profile(table, "at", "T"))
        .withMessageContaining("row 1");
  }
}
