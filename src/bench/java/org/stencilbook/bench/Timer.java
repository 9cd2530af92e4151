package org.stencilbook.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.stencilbook.Scheme;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/**
 * Times one case through the public API in a fresh JVM, and prints the seconds as JSON. Given a
 * folder, it also writes the problem and the answer there for the peers.
 *
 * <p>Arguments: the case, the threads, the seconds to spend on warm calls, and maybe the folder.
 */
public final class Timer {
  private static final int FEWEST = 5;

  private Timer() {}

  public static void main(String[] args) throws IOException {
    Case chosen = Case.valueOf(args[0].toUpperCase(Locale.ROOT).replace('-', '_'));
    double budget = Double.parseDouble(args[2]);
    double[] initial = chosen.initial();

    long start = System.nanoTime();
    Run run = chosen.run(initial, Integer.parseInt(args[1]));
    Result result = run.steps(chosen.steps);
    double first = (System.nanoTime() - start) / 1e9;

    repeat(run, chosen.steps, budget, 1); // Lets the compiler finish.
    List<Double> warm = repeat(run, chosen.steps, budget, FEWEST);
    System.out.printf(
        "{\"first\": %s, \"warm\": %s, \"engine\": \"%s\"}%n", first, warm, result.engine().name());
    if (args.length > 3) {
      Path folder = Files.createDirectories(Path.of(args[3]));
      Files.writeString(folder.resolve("case.json"), describe(chosen));
      write(folder.resolve("initial.bin"), initial);
      write(folder.resolve("answer.bin"), result.values());
    }
  }

  private static List<Double> repeat(Run run, int steps, double budget, int fewest) {
    List<Double> seconds = new ArrayList<>();
    for (double spent = 0; spent < budget || (budget > 0 && seconds.size() < fewest); ) {
      long start = System.nanoTime();
      Result result = run.steps(steps);
      double taken = (System.nanoTime() - start) / 1e9;
      if (result.steps() != steps) {
        throw new AssertionError("The run ended after " + result.steps() + " steps.");
      }
      seconds.add(taken);
      spent += taken;
    }
    return seconds;
  }

  private static String describe(Case chosen) {
    boolean burgers = chosen == Case.BURGERS;
    // Burgers' scheme is advection's with ν^j u replaced by (-dt)^j u^(j+1) / (j+1).
    Scheme term = burgers ? Case.PAPER.scheme() : chosen.scheme().terms().get(0);
    double nu = term.formula().derivative() == 1 ? -chosen.dt : chosen.dt;
    List<List<Double>> powers = new ArrayList<>();
    for (int offset : burgers ? term.offsets() : new int[0]) {
      Polynomial weight = term.coefficient(offset);
      List<Double> row = new ArrayList<>();
      for (int j = 1; j <= term.order(); j++) {
        row.add(weight.coefficient(j).doubleValue() * Math.pow(nu, j) / (j + 1));
      }
      powers.add(row);
    }
    return String.format(
        Locale.ROOT,
        "{\"shape\": %s, \"steps\": %d, \"first\": %d, \"weights\": %s, \"powers\": %s}",
        Arrays.toString(chosen.shape()),
        chosen.steps,
        term.offsets()[0],
        Arrays.toString(burgers ? new double[0] : term.weights(nu)),
        powers);
  }

  private static void write(Path file, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    Files.write(file, bytes.array());
  }
}
