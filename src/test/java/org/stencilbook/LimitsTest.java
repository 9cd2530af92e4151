package org.stencilbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

class LimitsTest {
  @Test
  void whatCannotFitIsRefusedAndTheJvmGoesOn() throws Exception {
    assertThat(Fork.run(Greedy.class, "-Xmx96m").lines().toList())
        .satisfiesExactly(
            order -> assertThat(order).contains("1,000,001 points", "at most 1,001"),
            grid -> assertThat(grid).contains("10,000,000,000 points"),
            field -> assertThat(field).contains("needs 763 MB", "-Xmx"),
            second -> assertThat(second).contains("needs 46 MB", "fewer points"),
            frames -> assertThat(frames).contains("1,001 frames needs 765 MB", "fewer frames"),
            count -> assertThat(count).contains("1,000,000 frames", "100,000"),
            steps -> assertThat(steps).contains("the limit is 9e15"),
            after -> assertThat(after).isEqualTo("PLAIN 10"));
  }

  @Test
  void aBoxOf256CubedRunsIn512Megabytes() throws Exception {
    assertThat(Fork.run(Box.class, "-Xmx512m", "--add-modules=jdk.incubator.vector"))
        .contains("shifted 3.0");
  }

  static final class Greedy {
    public static void main(String[] args) {
      List<Runnable> attempts =
          List.of(
              () -> Scheme.advection().order(1_000_000),
              () -> Grid.periodic(0, 1, 10_000_000_000L),
              () -> line(100_000_000),
              () -> line(6_000_000).steps(1),
              () -> line(100_000).frames(1_000).until(1),
              () -> line(100).frames(1_000_000),
              () -> line(100).until(1e300));
      for (Runnable attempt : attempts) {
        try {
          attempt.run();
          System.out.println("accepted");
        } catch (IllegalArgumentException e) {
          System.out.println(e.getMessage());
        }
      }
      Result result = line(1_000_000).stepByStep().steps(10);
      System.out.println(result.engine() + " " + result.steps());
    }

    private static Run line(int points) {
      return Scheme.advection().on(Grid.periodic(0, 1, points)).from(x -> x);
    }
  }

  static final class Box {
    public static void main(String[] args) {
      Grid axis = Grid.periodic(0, 256, 256);
      Result result =
          Scheme.of("u_t + u_x + u_y + u_z = 0")
              .order(3)
              .on(axis.by(axis).by(axis))
              .from((x, y, z) -> x + y + z)
              .cfl(1)
              .steps(4);
      System.out.println("shifted " + result.value(5, 5, 5));
    }
  }
}
