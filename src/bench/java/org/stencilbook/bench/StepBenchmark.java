package org.stencilbook.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/** Order 5 on 2,048 points and one thread, through the public API, on each of the inner loops. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class StepBenchmark {
  private Run run;

  @Setup
  public void prepare() {
    run = Case.ORDER_5.run(Case.ORDER_5.initial(), 1);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public Result vector() {
    return run.steps(Case.ORDER_5.steps);
  }

  @Benchmark
  @Fork(2)
  public Result plain() {
    return run.steps(Case.ORDER_5.steps);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = "-XX:-UseFMA")
  public Result plainWithoutFma() {
    return run.steps(Case.ORDER_5.steps);
  }
}
