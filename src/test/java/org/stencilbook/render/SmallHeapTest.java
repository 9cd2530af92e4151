package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stencilbook.Fork;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.table.Tables;

class SmallHeapTest {
  @Test
  void filesTablesAndPicturesThatDoNotFitAreRefusedWithWhatTheyNeed(@TempDir Path folder)
      throws Exception {
    try (var out = Files.newBufferedWriter(folder.resolve("big.csv"))) {
      for (int i = 0; i < 3_000_000; i++) {
        out.write(i + ",1\n");
      }
    }
    String output = Fork.run(SmallHeapTest.class, "-Xmx64m", "-Dfolder=" + folder);
    assertThat(output)
        .containsPattern("Reading .*big.csv needs \\d+ MB")
        .containsPattern("A table of 2,250,000 rows needs \\d+ MB")
        .containsPattern("A picture of 8,500 \\S+ 5,000 pixels needs \\d+ MB");
  }

  public static void main(String[] args) {
    Path folder = Path.of(System.getProperty("folder"));
    Grid side = Grid.periodic(0, 1, 1500);
    List<Runnable> tasks =
        List.of(
            () -> Tables.readProfile(folder.resolve("big.csv")),
            () -> Tables.of(Field.of(side.by(side), (x, y) -> x)),
            () -> Plots.of(x -> x, 0, 1).save(folder.resolve("a.png"), 1200));
    for (Runnable task : tasks) {
      try {
        task.run();
      } catch (IllegalArgumentException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
