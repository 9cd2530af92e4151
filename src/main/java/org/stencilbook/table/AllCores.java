package org.stencilbook.table;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.internal.Progress;
import org.stencilbook.march.internal.Settings;

/** Works through a list on a thread for each core, with a progress bar. An interrupt stops all. */
final class AllCores {
  private AllCores() {}

  static <T, R> List<R> map(List<T> inputs, Function<T, R> work) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(),
            task -> {
              Thread thread = new Thread(task, "stencilbook-study");
              thread.setDaemon(true);
              return thread;
            });
    try (Progress progress = Progress.start(Settings.DEFAULT)) {
      List<Future<R>> futures =
          inputs.stream().map(input -> pool.submit(() -> work.apply(input))).toList();
      List<R> results = new ArrayList<>();
      while (results.size() < futures.size()) {
        Interrupts.check();
        try {
          results.add(futures.get(results.size()).get(250, TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
          // Only to keep the bar moving.
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
          throw new IllegalStateException("The study broke off: " + e.getCause(), e);
        }
        progress.reached((double) results.size() / futures.size());
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }
}
