package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.grid.Grid;

class ReadFieldTest {
  private static final Grid TWO = Grid.periodic(0, 2, 2);
  private static final Grid THREE = Grid.periodic(0, 3, 3);

  @TempDir Path folder;

  private double[] read(String text, Grid grid, String... columns) throws IOException {
    return Tables.readField(Files.writeString(folder.resolve("u.txt"), text), grid, columns)
        .values();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 3\n4 5 6\n",
        "# u at t = 1\n1.0e+00,2.0e+00,3.0e+00\n4.0e+00,5.0e+00,6.0e+00\n",
        "0,1,2\n1.0,2.0,3.0\n4.0,5.0,6.0\n",
        ",0,1,2\n0,1,2,3\n1,4,5,6\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1 2 3\n\"2\" 4 5 6\n",
        "1\n2\n3\n4\n5\n6\n",
        "0 0 1\n1 0 2\n2 0 3\n0 1 4\n1 1 5\n2 1 6\n",
        "# IsoCurve 0\n# x y z type\n0 0 1 i\n1 0 2 i\n2 0 3 i\n\n# x y z type\n0 1 4 i\n1 1 5 i\n2 1 6 i\n",
        "VARIABLES = \"X\" \"Y\" \"T\"\nZONE I=3, J=2, DATAPACKING=BLOCK\n0 1 2 0 1\n2 3*0 3*1 1 2 3\n4 5 6\n",
        "% Dimension: 2\n% X   Y   T (K)\n0 0 1\n0 1 4\n1 0 2\n1 1 5\n2 0 3\n2 1 6\n",
      })
  void aMatrixHasXAlongItsRowsAndIsToldFromPoints(String text) throws IOException {
    assertThat(read(text, THREE.by(TWO))).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aMatrixServesInEveryDimension() throws IOException {
    assertThat(read("1 2\n3 4\n", TWO.by(TWO))).containsExactly(1, 2, 3, 4);
    assertThat(read("1 2 3\n", THREE)).containsExactly(1, 2, 3);
    assertThat(read("u\n1\n2\n3\n", THREE)).containsExactly(1, 2, 3);
    assertThat(read("0 3\n1 4\n", TWO)).containsExactly(3, 4);
    assertThat(read("1 2\n3 4\n\n5 6\n7 8\n", TWO.by(TWO).by(TWO)))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void theGridShowsWhetherALineThatCountsIsARow() throws IOException {
    assertThat(read("0 1\n0.5 2.5\n", TWO.by(TWO))).containsExactly(0, 1, 0.5, 2.5);
  }

  @Test
  void aMatrixOfAnotherShapeIsRefused() {
    String[][] cases = {
      {"1 2\n3 4\n5 6\n", "3 rows of 2 values", "transpose"},
      {"1 2 3\n", "1 rows of 3 values", "need 2 rows of 3"},
      {"1 2 3\n4 5\n", "line 2", "2 cells"},
      {"x,y,u\n0,0,1\n1,0,2\n", "no line has x = 2", "y = 0"}
    };
    for (String[] fault : cases) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> read(fault[0], THREE.by(TWO)))
          .withMessageContainingAll(fault[1], fault[2]);
    }
  }

  @Test
  void columnsAreChosenByNameOrNumber() throws IOException {
    String rows = "0 0 1 9\n1 0 2 8\n0 1 3 7\n1 1 4 6\n";
    Grid grid = TWO.by(TWO);
    assertThat(read(rows, grid, "3")).containsExactly(1, 2, 3, 4);
    assertThat(read(rows, grid, "4")).containsExactly(9, 8, 7, 6);
    assertThat(read(rows, grid, "2", "1", "3")).containsExactly(1, 3, 2, 4);
    assertThat(read("lat lon T p\n" + rows, grid, "lon", "lat", "T")).containsExactly(1, 3, 2, 4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(rows, grid))
        .withMessageContaining("xColumn, yColumn, uColumn");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(rows, grid, "1", "2"))
        .withMessageContaining("2 columns are given for a 2D grid");
  }
}
