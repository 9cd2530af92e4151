package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stencilbook.grid.Profile;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Files in the manner of other programs. Each holds the points (0, 5.5), (10, 9) and (20, 7.5). */
class OtherProgramsTest {
  @TempDir Path folder;

  /** In the text, ' stands for a quotation mark. The columns are parted by a bar. */
  private Profile read(String text, String columns) throws IOException {
    Path file = Files.writeString(folder.resolve("data.txt"), text.replace('\'', '"'));
    String[] names = columns.split("\\|", -1);
    return columns.isEmpty()
        ? Tables.readProfile(file)
        : Tables.readProfile(file, names[0], names[1]);
  }

  private static void assertIsTheSample(Profile profile) {
    assertThat(
            new double[] {
              profile.from(), profile.to(), profile.at(0), profile.at(10), profile.at(20)
            })
        .containsExactly(0, 20, 5.5, 9, 7.5);
  }

  static Stream<Arguments> r() {
    return Stream.of(
        arguments("'','km','dye'\n'1',0,5.5\n'2',10,9\n'3',20,7.5\n", ""),
        arguments("'';'x';'u'\n'1';0;5,5\n'2';10;9\n'3';20;7,5\n", ""),
        arguments("'x','u','site'\n'1',0,5.5,'A'\n'2',10,9,'B'\n'3',20,7.5,'C'\n", ""),
        arguments("'x','u','site'\n'1',0,5.5,\n'2',10,9,\n'3',20,7.5,\n", ""),
        arguments("'km' 'dye'\n'3' 0 5.5\n'7' 10 9\n'8' 20 7.5\n", ""),
        arguments("'u' 'x' 'n'\n'a' 5.5 0 NA\n'b b' 9 10 1\n'c' 7.5 20 NA\n", ""),
        arguments("x u\n1 0 5.5\n2 10 9\n3 20 7.5\n", ""),
        arguments("x,u\na,0,5.5\nb,10,9\nc,20,7.5\n", ""),
        arguments(
            "'t' 'c'\n'1' 2024-03-04 00:00:00 5.5\n'2' 2024-03-04 00:00:10 9\n'3' 2024-03-04 00:00:20 7.5\n",
            "t|c"));
  }

  static Stream<Arguments> pandas() {
    return Stream.of(
        arguments(",km,dye\n0,0.0,5.5\n1,10.0,9.0\n2,20.0,7.5\n", ""),
        arguments(",0,1\n0,0.0,5.5\n1,10.0,9.0\n2,20.0,7.5\n", ""),
        arguments(",0\n0.0,5.5\n10.0,9.0\n20.0,7.5\n", ""),
        arguments("0,1\n0.0,5.5\n10.0,9.0\n20.0,7.5\n", "0|1"),
        arguments("      x    u\n0   0.0  5.5\n1  10.0  9.0\n2  20.0  7.5", ""),
        arguments(",u,x\n,K,m\n0,5.5,0.0\n1,9.0,10.0\n2,7.5,20.0\n", ""),
        arguments("well,x,u\nA,0,5.5\n#2,10,9\n# B,15,99\nC,20,7.5\n", ""),
        arguments("well,x,u\n#1,0,5.5\n#2,10,9\n#3,20,7.5\n", ""),
        arguments("well,x,u\n'#1',0,5.5\n% sat,10,9\n!c,20,7.5\n", ""),
        arguments("x,u,stat\n0,5.5,median\n10,9,mean\n20,7.5,mean\n", ""));
  }

  static Stream<Arguments> gnuplot() {
    return Stream.of(
        arguments(
            "\n# Curve 0 of 1, 3 points\n# Curve title: 'f(x)'\n# x y type\n 0  5.5  i\n 10  9  o\n 20  7.5  i\n\n",
            ""),
        arguments(" 0\t 5.5\t\n 10\t 9\t\n 20\t 7.5\t\n", ""),
        arguments("# u x\n# [m/s] [m]\n5.5 0\n9 10\n7.5 20\n", ""),
        arguments("# x rho u\n# -------\n0 1 5.5\n10 2 9\n\n\n20 3 7.5\n", ""),
        arguments("# Columns: rho, z, T\n# made at noon\n1 0 5.5\n2 10 9\n3 20 7.5\n", "z|T"),
        arguments("#\tu\tx\n5.5\t0\n9\t10\n7.5\t20\n", ""),
        arguments("# u vs x\n0 5.5 0.1\n10 9 0.2\n20 7.5 0.3\n", "1|2"),
        arguments("# t = 0.5\n0 5.5 0.1\n10 9 0.2\n20 7.5 0.3\n", "1|2"),
        arguments("# note\n".repeat(5000) + "# u x\n5.5 0\n9 10\n7.5 20\n", ""));
  }

  static Stream<Arguments> tecplot() {
    String head = "TITLE     = 'ZONE 1'\nVARIABLES = 'U [m/s]'\n'P'\n'X [m]'\nZONE T='I=9'\n";
    return Stream.of(
        arguments(
            head
                + " STRANDID=0, SOLUTIONTIME=0\n I=3, J=1, K=1, ZONETYPE=Ordered\n DATAPACKING=POINT\n DT=(SINGLE SINGLE SINGLE )\n 5.5E+00 1 0.E+00\n 9 1\n 10\n 7.5 1 20\n",
            ""),
        arguments(head + " I=3, DATAPACKING=BLOCK\n5.5 9 7.5\n1 1 1\n0 10 20\n", ""),
        arguments(head + " I=3, F=BLOCK\n5.5, 9, 7.5, 3*1,\n# x\n0, 10, 20\n", "3|1"),
        arguments("VARIABLES = X, U\nZONE I=2\n0 5.5\n10 9\nZONE I=2\n10 9\n20 7.5\n", ""),
        arguments("variables=u,x\n5.5 0\n9 10\n7.5 20\n", ""),
        arguments("ZONE T='a', I=3\n0 5.5\n10 9\n20 7.5\n", ""),
        arguments(
            "VARIABLES = 'x' 'u'\nZONE N=3, E=2, F=FEPOINT, ET=LINESEG\n0 5.5\n10 9\n20 7.5\n1 2\n2 3\n",
            ""));
  }

  static Stream<Arguments> comsol() {
    String head =
        "% Model:   rod.mph\n% Version:  COMSOL 6.2.0.290\n% Date:  Mar 4 2024, 10:00\n% Dimension:  1\n% Nodes:  3\n% Description:  Temperature\n% Length unit:  m\n";
    String times =
        head + "% x      T (K) @ t=0 T (K) @ t=0.5, k=2\n0  1  5.5\n10  1  9\n20  1  7.5\n";
    return Stream.of(
        arguments(head + "% X          T (K)\n0     5.5\n10    9\n20    7.5\n", ""),
        arguments(times, "x|T (K) @ t=0.5, k=2"),
        arguments(
            head
                + "% x      Heat flux (W/m^2)      Mean speed (m/s)\n0  1  5.5\n10  1  9\n20  1  7.5\n",
            "x|mean speed"),
        arguments(
            "% Model,rod.mph\n% Date,'Mar 4 2024, 10:00'\n% Nodes,3\n% X,p (Pa) @ t=1,u (m/s) @ t=1\n0,1,5.5\n10,1,9\n20,1,7.5\n",
            ""));
  }

  static Stream<Arguments> loggers() {
    String hobo =
        """
        'Plot Title: brook'
        '#','Date Time, GMT-05:00','Cond, μS/cm (LGR S/N: 1)','Started','Stopped'
        0,03/04/24 12:59:50 PM,5.5,Logged,
        10,03/04/24 01:00:00 PM,9,,
        20,03/04/24 01:00:10 PM,7.5,,Logged
        """;
    String campbell =
        "'TOA5','brook','CR1000','1234','CR1000.Std.32','CPU:a.CR1','5678','Fast'\n'TIMESTAMP','RECORD','BattV','T'\n'TS','RN','Volts','Deg C'\n'','','Min','Smp'\n";
    return Stream.of(
        arguments(hobo, "#|Cond"),
        arguments(hobo, "Date Time|Cond"),
        arguments(
            campbell
                + "'2024-03-04 23:59:50',0,'NAN',5.5\n'2024-03-05 00:00:00',1,12.1,9\n"
                + campbell
                + "'2024-03-05 00:00:10',0,12.1,7.5\n",
            "TIMESTAMP|T"),
        arguments(
            "Serial_number:\n1234\nLEVEL\nUNIT: m\nDate,Time,ms,LEVEL\n2024/03/04,11:59:50 pm,0,5.5\n2024/03/05,12:00:00 am,0,9\n2024/03/05,12:00:10 am,0,7.5\n",
            "Time|level"),
        arguments(
            "[Data]\n3\nDate/time;Pressure[cm]\n2024/03/04 10:00:00;5,5\n2024/03/04 10:00:10;9,0\n2024/03/04 10:00:20;7,5\nEND OF DATA FILE OF DATALOGGER FOR WINDOWS\n",
            ""),
        arguments(
            "Started 2024-03-04 10:00\ndate time c\n04.03.2024 10:00:00 AM 5.5\n04.03.2024 10:00:10 AM 9\n04.03.2024 10:00:20 AM 7.5\n",
            ""),
        arguments("time,x,u,T\na,0,5.5,\ntime,x,u,T\nc,10,9,20\nd,20,7.5,21\n", ""),
        arguments("Range,0,100\nsite,x,u\nA,0,5.5\nB,10,9\nC,20,7.5\n", ""),
        arguments("c,time\n5.5,10:00:00\n9,10:00:10\n7.5,10:00:20\n", ""),
        arguments("u,x\nm/s,m\n5.5,0\n9,10\n7.5,20\n", ""));
  }

  static Stream<Arguments> spreadsheets() {
    String runs = "Run A,,Run B,\nX,Y,X,Y\n1,2,0,5.5\n3,4,10,9\n5,6,20,7.5\n7,8,,\n";
    String depths = "y,3,400\n0,1,5.5\n10,2,9\n20,3,7.5\n";
    return Stream.of(
        arguments(runs, "3|4"),
        arguments(depths, "y|400"),
        arguments(depths, "1|3"),
        arguments(depths, "y|$3"),
        arguments("0.25,0.5,0.75\n0,1,5.5\n10,2,9\n20,3,7.5\n", "0.25|0.75"),
        arguments("'# a, b',,\nkm,site,dye\n0,A,5.5\n10,B,9\n20,C,7.5\n", ""));
  }

  @ParameterizedTest(name = "[{index}] {1}")
  @MethodSource({"r", "pandas", "gnuplot", "tecplot", "comsol", "loggers", "spreadsheets"})
  void anOrdinaryFileGivesItsPoints(String text, String columns) throws IOException {
    assertIsTheSample(read(text, columns));
  }

  static Stream<Arguments> doubts() {
    String three = "0 5.5 0.1\n10 9 0.2\n";
    String zone = "VARIABLES = x u\nZONE ";
    return Stream.of(
        arguments("# u vs x\n" + three, "", "(there is no header)"),
        arguments("# u vs x\n" + three, "x|u", "no column is named \"x\""),
        arguments("# u gegen x\n" + three, "", "whether this is a title"),
        arguments("x u\n" + three, "", "Line 1 has only 2 names"),
        arguments("x,u\n1,5,7\n2,5,8\n", "", "with decimal commas"),
        arguments("km,site\n1,0,A\n2,10,B\n", "", "Line 1 has only 2 names"),
        arguments("Axis,x\ndist,conc\n0,1\n1,2\n", "", "whether this is a title"),
        arguments("'','x'\n'1',5.5\n'2',9\n", "", "not clear which are x and u"),
        arguments("0,1\n0.5,5.5\n1.5,6.5\n", "", "line 1: \"0,1\" is ambiguous"),
        arguments("0,1\n0.5,5.5\n1.5,6.5\n", "1|2", "line 1: \"0,1\" is ambiguous"),
        arguments("0,1\n1,2\n2,3\n", "0|1", "by number from \"1\" to \"2\""),
        arguments("O,1,2\n1,2,3\n2,3,4\n", "1|2", "line 1: \"O\""),
        arguments("0.1000-1.0000\n0.2 0.5\n0.3 2\n", "", "line 1: \"0.1000-1.0000\" has 1 cell"),
        arguments("w,x,u\na,0 1\nb,1,2\nc,2,3\n", "", "line 2: \"0 1\""),
        arguments("x,u\n0m,5kg\n1,2\n2,3\n", "", "line 2: \"0m\""),
        arguments("a,b,c\n0,1.5 m,2\n1,2.5 m,3\n", "", "not clear which are x and u"),
        arguments("X,Y,X,Y\n1,2,3,4\n5,6,7,8\n", "X|Y", "\"X\" (\"$1\"), \"X\" (\"$3\")"),
        arguments("x,u\n0,1\n1,2\nu,x\n3,2\n", "", "line 4: \"u\""),
        arguments("well,x,u\nA,0,1\n#B,1,2\nC,2,3\n", "", "line 3: \"#B,1,2\" is ambiguous"),
        arguments("well,x,u\nA,0,1\n'#2',1,\nC,2,3\n", "", "line 3: the cell in column u is empty"),
        arguments(
            "# Curve 0 of 1, 3 points\n# x y type\n0 1 i\n1 1 u\n2 3 i\n",
            "",
            "line 4: gnuplot marks"),
        arguments(zone + "I=3\n0 1\n1 2\n", "", "needs 6 values, but has 4"),
        arguments(zone + "I=1\n0 1\n1 2\n", "", "line 4: the zone goes on"),
        arguments(zone + "I=2\n0 1 5 6\n", "", "add DATAPACKING=POINT"),
        arguments(zone + "I=99999, J=99999, F=BLOCK\n0 1\n", "", "promises 9.9998e9 points"),
        arguments(
            zone + "I=2, F=BLOCK, VARLOCATION=([2]=CELLCENTERED)\n0 1\n5\n", "", "cell-centred"),
        arguments(zone + "I=2\n0 1\n**** 2\n1 2\n", "", "line 4: \"**** 2\""));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("doubts")
  void whatCouldBeReadTwoWaysIsAskedAbout(String text, String columns, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text, columns))
        .withMessageContaining(message);
  }

  @Test
  void plainDataMayStartAtZeroAndOne() throws IOException {
    for (String text :
        new String[] {
          "0,1\n1,2\n2,3\n",
          "0,1\n0.5,0.6\n1,0.4\n",
          "0 1\n1 0.37\n",
          "x,u\n0,1\n0.5,0.6\n",
          "0.0,1\n0.5,0.6\n"
        }) {
      assertThat(read(text, "").at(0)).as(text).isEqualTo(1);
    }
  }

  @Test
  void aTableReadsBackWholeWhateverItsLabels() {
    for (String label :
        new String[] {"#2", "# b", "#b\nc", "% b", "!b", "//b", "=b", "#N/A", "", "NA"}) {
      Table table =
          Table.create(
              StringColumn.create("#", label, "a", label),
              DoubleColumn.create("x", 0.0, 10, 20),
              DoubleColumn.create("u", 5.5, 9, 7.5));
      assertIsTheSample(Tables.readProfile(Tables.write(table, folder.resolve("t.csv"))));
    }
  }
}
