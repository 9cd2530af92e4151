package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/** Files that release 0.1.0 wrote read back bit for bit. They are never written anew. */
class ReleasedFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/released");

  private static void assertHolds(String file, Field field) {
    assertThat(Tables.readField(FOLDER.resolve(file), field.grid()).values())
        .isEqualTo(field.values());
  }

  @Test
  void aLine() {
    // Math.sin may differ in its last bit from one processor to the next.
    Field field = Field.of(Grid.periodic(0, 1, 7), x -> StrictMath.sin(2 * Math.PI * x) / 3);
    assertHolds("line.csv", field);
    assertThat(Field.of(field.grid(), Tables.readProfile(FOLDER.resolve("line.csv"))).values())
        .isEqualTo(field.values());
  }

  @Test
  void aPlane() {
    Grid grid = Grid.periodic(0, 1, 4).by(Grid.periodic(0, 2, 3));
    assertHolds("plane.csv", Field.of(grid, (x, y) -> x / 3 + 1e-7 * y));
  }

  @Test
  void aBox() {
    Grid side = Grid.periodic(0, 1, 3);
    assertHolds("box.csv", Field.of(side.by(side).by(side), (x, y, z) -> x - y / 7 + 1e9 * z));
  }
}
