package org.stencilbook.march.internal.run;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stencilbook.internal.Numbers;

/**
 * What a run keeps on its way: frames at even or at chosen times, and the readings of probes.
 *
 * @param even into how many equal parts the frames cut the run, or 0
 * @param chosen the times, ascending, or none
 * @param probes what is read at every step
 */
public record Schedule(int even, List<Double> chosen, List<Probe> probes) {
  /** Nothing. */
  public static final Schedule NONE = new Schedule(0, List.of(), List.of());

  /** The most frames that can be asked for. */
  public static final int MAX_FRAMES = 100_000;

  /** With even frames in place of its own; none for 0. */
  public Schedule evenly(int parts) {
    return new Schedule(parts, List.of(), probes);
  }

  /** With frames at these times in place of its own. */
  public Schedule at(List<Double> times) {
    return new Schedule(0, times, probes);
  }

  /** With more probes. One that it has already is not read twice. */
  public Schedule and(List<Probe> more) {
    return new Schedule(
        even, chosen, Stream.concat(probes.stream(), more.stream()).distinct().toList());
  }

  /** Its frames alone. */
  Schedule withoutProbes() {
    return new Schedule(even, chosen, List.of());
  }

  /** How many frames there will be, at most. */
  int count() {
    return even > 0 ? even + 1 : chosen.size();
  }

  /** The times of the frames in a run between these two. */
  List<Double> times(double start, double end) {
    if (even > 0) {
      return IntStream.rangeClosed(0, even)
          .mapToObj(k -> k == even ? end : start + (end - start) * k / even)
          .distinct()
          .toList();
    }
    for (double time : chosen) {
      if (time < start || time > end + 8 * Math.ulp(end)) {
        throw new IllegalArgumentException(
            "A frame is asked for at t = %s, but the run goes from %s to %s. Choose times inside it."
                .formatted(Numbers.brief(time), Numbers.brief(start), Numbers.brief(end)));
      }
    }
    return chosen.stream().map(time -> Math.min(time, end)).distinct().toList();
  }

  /** The step counts of the even frames, in a run of so many steps. */
  List<Long> counts(long steps) {
    return IntStream.range(0, even == 0 ? 0 : even + 1)
        .mapToObj(k -> k == even ? steps : Math.round((double) steps * k / even))
        .distinct()
        .toList();
  }
}
