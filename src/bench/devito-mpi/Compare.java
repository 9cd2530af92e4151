import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.Code;
import org.stencilbook.table.Tables;

/** Runs exported Devito scripts under MPI, and compares their answers with the library's. */
final class Compare {
  private static final int STEPS = 101;
  private static final double TOLERANCE = 1e-13;

  private Compare() {}

  /** The arguments are the numbers of ranks to try. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    boolean agree = true;
    for (String ranks : arguments) {
      agree &= agrees(ranks, Scheme.advection().order(5), unit(2048));
      agree &=
          agrees(
              ranks,
              Scheme.of("u_t + u_x + 0.5 u_y = 0.01 (u_xx + u_yy) - 0.001 u").order(3),
              unit(256).by(unit(192)));
      agree &=
          agrees(
              ranks,
              Scheme.of("u_t + u_x - u_y + 0.3 u_z = 0").order(3),
              unit(40).by(unit(48)).by(unit(56)));
    }
    System.exit(agree ? 0 : 1);
  }

  private static Grid unit(int points) {
    return Grid.periodic(0, points, points);
  }

  private static boolean agrees(String ranks, Scheme scheme, Grid grid)
      throws IOException, InterruptedException {
    // Noise, so that a wrong value at any seam would show.
    Run run = scheme.on(grid).from(new Random(1).doubles(grid.size(), -1, 1).toArray());
    Result ours = run.stepByStep().steps(STEPS);
    Files.writeString(Path.of("advance.py"), Code.of(run).devito());
    String start = grid.dimensions() == 2 ? "start.csv" : "start.npy"; // The script takes both.
    Tables.write(ours.initial(), start);
    Files.deleteIfExists(Path.of("end.npy"));
    String[] command = {
      "mpiexec.gforker", "-n", ranks, "python", "advance.py", start, "" + STEPS, "end.npy"
    };
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed.");
    }

    double difference = Tables.readField("end.npy", grid).distance(ours.field()).max();
    double size = Math.max(ours.field().max(), -ours.field().min());
    System.out.printf(
        Locale.ROOT,
        "%s ranks, %dD, %s: largest difference %.1e, largest value %.2f%n",
        ranks,
        grid.dimensions(),
        scheme,
        difference,
        size);
    return difference <= TOLERANCE;
  }
}
