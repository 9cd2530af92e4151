import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Engine;
import org.stencilbook.render.Code;
import org.stencilbook.render.Latex;
import org.stencilbook.render.Plots;
import org.stencilbook.table.Tables;
import tech.tablesaw.api.Table;

/** Derives, runs and shows a scheme, and so touches each library that Stencilbook depends on. */
final class MainJob {
  private MainJob() {}

  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    var scheme = Scheme.advection().order(5).stencil(-3, 2);
    check(scheme.stability().limit() == 1 && Latex.of(scheme).contains("\\frac{1}{120}"), "derive");

    var run = scheme.on(Grid.periodic(-5, 5, 100)).from(x -> Math.exp(-x * x)).dt(0.08);
    var result = run.until(10);
    check(result.error(x -> Math.exp(-x * x)).max() < 1e-3, "one lap");
    check(run.steps(1_000_000_000).engine() == Engine.SPECTRAL, "the Fourier transform");

    Plots.of(result).save(Path.of("run.png"));
    Plots.of(result).save(Path.of("run.svg"));
    check(Files.readString(Path.of("run.svg")).contains("<svg"), "SVG");

    Path file = Tables.write(result, Path.of("run.csv"));
    double[] again = Tables.readField(file, result.grid()).values();
    check(Arrays.equals(again, result.values()), "our CSV reader");
    check(Table.read().csv(file.toFile()).summary().rowCount() > 0, "Tablesaw's CSV reader");
    check(Code.of(run).devito().contains("SHAPE = [100]"), "export");
    System.out.println("done");
  }

  private static void check(boolean works, String what) {
    if (!works) {
      throw new AssertionError(what);
    }
  }
}
