package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.grid.Profile;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.api.TimeColumn;

class TimesTest {
  @TempDir Path folder;

  private Profile read(String header, String asked, String first, String second)
      throws IOException {
    String text = header + ";c\n" + first + ";5\n" + second + ";7\n";
    return Tables.readProfile(Files.writeString(folder.resolve("c.csv"), text), asked, "c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t            | t         | 2024-03-04 10:00          | 2024-03-04 10:05          | 300
          t            | t         | 2024-02-28                | 2024-03-01                | 172800
          t            | t         | 2024-03-04                | 2024-03-04 06:00          | 21600
          t            | t         | 2024-03-04T10:00:00.1Z    | 2024-03-04T10:00:00.4Z    | 0.3
          t            | t         | 2024-03-31 01:30:00+01:00 | 2024-03-31 03:30:00+02:00 | 3600
          t            | t         | 2024-03-04 23:00          | 2024-03-04 24:00          | 3600
          t            | t         | 03/04/2024 10:00          | 03/04/2024 11:00          | 3600
          t            | t         | 12/04/2024                | 13/04/2024                | 86400
          t            | t         | 04/12/24                  | 04/13/24                  | 86400
          t            | t         | 12/31/99                  | 1/1/00                    | 86400
          t            | t         | 03.04.2024                | 04.04.2024                | 86400
          t            | t         | 31-Mar-24 10:00           | 01-Apr-24 10:00           | 86400
          t            | t         | March 4, 2024             | March 5, 2024             | 86400
          t            | t (d/m/y) | 03/04/2024                | 04/04/2024                | 86400
          t            | t (m/d/y) | 03/04/2024                | 04/04/2024                | 2678400
          t            | 1 (y/m/d) | 24/03/04                  | 24/03/05                  | 86400
          t [mm/dd/yy] | t         | 03/04/24                  | 04/04/24                  | 2678400
          t            | t         | 10:00                     | 10:05                     | 300
          t            | t (m:s)   | 10:00                     | 10:05                     | 5
          t            | t         | 59:58.5                   | 60:01,0                   | 2.5
          t            | t         | 23:59:30                  | 00:00:30                  | 60
          t            | t         | 11:30 AM                  | 12:30 PM                  | 3600
          t            | t         | 0:00:00                   | 100:00:00                 | 360000
          t            | t         | 0 days 23:00:00           | 2 days 00:00:00           | 90000
          """)
  void xIsInSecondsFromTheFirstRow(
      String header, String asked, String first, String second, double seconds) throws IOException {
    Profile profile = read(header, asked, first, second);
    assertThat(new double[] {profile.from(), profile.to(), profile.at(0)})
        .containsExactly(0, seconds, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          03/04/2024        | 04/04/2024       | "t (d/m/y)" or "t (m/d/y)"
          24/03/04          | 24/03/05         | "t (d/m/y)" or "t (y/m/d)"
          13/04/2024        | 04/14/2024       | line 3: "04/14/2024" in column t is no day
          2023-02-28        | 2023-02-29       | line 3: "2023-02-29" in column t is no day
          2024-03-04 10:00Z | 2024-03-04 11:00 | only one has a time zone
          12:59             | 01:00            | line 3: "01:00" is ambiguous
          10:00             | 45:00            | "t (h:m)" or "t (m:s)"
          10:00             | soon             | line 3: "soon" in column t is not a date
          """)
  void timesThatAreNotCertainAreRefused(String first, String second, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("t", "t", first, second))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"M/d/yy h:mm a", "dd/MM/yyyy HH:mm", "dd/MM/yy,HH:mm:ss", "HH:mm,d MMM yyyy"})
  void aDayFarDownSettlesTheOrderOfThoseAbove(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i <= 1500; i++) { // The 13th comes after 1,152 rows.
      text.append(format.format(LocalDateTime.of(2024, 3, 1, 0, 0).plusMinutes(15L * i)))
          .append(',')
          .append(i)
          .append('\n');
    }
    Profile profile = Tables.readProfile(Files.writeString(folder.resolve("c.csv"), text));
    for (int i = 0; i <= 1500; i++) {
      assertThat(profile.at(900.0 * i)).isEqualTo(i);
    }
  }

  @Test
  void theTimesOfATableCanBeX() {
    LocalDateTime start = LocalDateTime.of(2024, 3, 4, 10, 0);
    LocalDateTime end = start.plusSeconds(90);
    Table table =
        Table.create(
            DateTimeColumn.create("both", start, end),
            InstantColumn.create(
                "instant", start.toInstant(ZoneOffset.UTC), end.toInstant(ZoneOffset.UTC)),
            TimeColumn.create("clock", LocalTime.of(10, 0), LocalTime.of(10, 1, 30)),
            DateColumn.create("day", LocalDate.of(2024, 3, 4), LocalDate.of(2024, 3, 6)),
            DoubleColumn.create("c", 5.0, 7));
    Path file = Tables.write(table, folder.resolve("c.csv"));
    for (String x : new String[] {"both", "instant"}) {
      assertThat(Tables.profile(table, x, "c").at(45)).isEqualTo(6);
      assertThat(Tables.readProfile(file, x, "c").at(45)).isEqualTo(6);
    }
    assertThat(Tables.profile(table, "clock", "c").to()).isEqualTo(90);
    assertThat(Tables.profile(table, "day", "c").to()).isEqualTo(172_800);
  }
}
