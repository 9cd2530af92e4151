package org.stencilbook.march.internal.stepper;

import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.ends.Ends;

/** An operator that is made of others, and takes one step at a time. */
abstract sealed class Composite implements Operator permits Splitting, AxisOrders {
  final List<Operator> parts;

  Composite(List<Operator> parts) {
    this.parts = parts;
  }

  abstract void step(Storage storage, double time, double dt);

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    for (long taken = 0; taken < steps; taken++) {
      step(storage, time + taken * dt, dt);
      done.accept(taken + 1);
    }
  }

  @Override
  public double dt(Storage storage, double time, double most) {
    double dt = most;
    // The first part last: it looks ahead in the boundary data, as far as the others allow.
    for (int i = parts.size() - 1; i >= 0; i--) {
      dt = parts.get(i).dt(storage, time, dt);
    }
    return dt;
  }

  @Override
  public double longest() {
    return parts.stream().mapToDouble(Operator::longest).min().orElseThrow();
  }

  @Override
  public void follow(double dataStep) {
    parts.forEach(part -> part.follow(dataStep));
  }

  @Override
  public void requireShorter(double dt) {
    parts.forEach(part -> part.requireShorter(dt));
  }

  @Override
  public List<Ends> ends() {
    return parts.stream().flatMap(part -> part.ends().stream()).toList();
  }

  @Override
  public Stepper.Loops loops() {
    return parts.stream().map(Operator::loops).max(Comparator.naturalOrder()).orElseThrow();
  }

  @Override
  public int slope() {
    return parts.stream().mapToInt(Operator::slope).min().orElseThrow();
  }

  @Override
  public List<Note> notes() {
    return parts.stream().flatMap(part -> part.notes().stream()).distinct().toList();
  }
}
