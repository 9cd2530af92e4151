package org.stencilbook.march.internal.written;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Consistency;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Lattice.Offset;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.Circulant;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Program;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Side;
import org.stencilbook.march.internal.Update;
import org.stencilbook.march.internal.ends.Timeline;
import org.stencilbook.march.internal.step.Method;
import org.stencilbook.march.internal.step.Written;

/**
 * A written scheme at work on a grid: one generated loop for the new level, and if that is
 * implicit, a Fourier transform to solve for it.
 */
public final class WrittenUpdate implements Update {
  private final Consistency consistency;
  private final Settings settings;
  private final Timeline timeline;
  private final Halo halo;
  private final List<Wall> walls;
  private final StepRule rule;
  private final Program program;
  private final int levels;
  private final int interiorSlope;

  /** What multiplies each point of the new level. */
  private final Map<Offset, Node> newest;

  private double[][] ring = {};
  private @Nullable Circulant circulant;
  private double solvedFor;

  /** For a grid that passed {@link #require(Written, Grid)}. */
  public WrittenUpdate(
      Written scheme, Method method, Grid grid, Settings settings, Timeline timeline) {
    this.settings = settings;
    this.timeline = timeline;
    consistency = scheme.consistency();
    halo = new Halo(grid);
    walls = walls(scheme, halo);
    Node residual = scheme.residual();
    levels =
        1 - Lattice.slopes(residual).keySet().stream().mapToInt(Offset::t).min().orElseThrow() / 2;
    newest = Lattice.weights(residual, sample -> sample.at().t() > 0).orElseThrow();
    Node rest = Lattice.without(residual, sample -> sample.at().t() > 0).negate();
    Node formula = isSpectral() ? rest : rest.over(newest.values().iterator().next());
    program =
        new Program(
            halo.shape, List.of(halo.compiled(formula)), settings.has(Settings.Flag.PLAIN_LOOP));
    rule =
        new StepRule(
            scheme,
            Objects.requireNonNullElse(method.name(), "the scheme"),
            halo,
            walls,
            levels,
            settings,
            timeline);
    interiorSlope = consistency.slope(Math.max(1, method.highest()));
  }

  /** Refuses a grid that does not suit the scheme. */
  public static void require(Written scheme, Grid grid) {
    if (Math.max(scheme.axes(), 1) != grid.dimensions()) {
      throw new IllegalArgumentException(
          "The scheme has indices for %s, but the grid is %sD. Give each axis an index, as in u[n,i,j] for x and y."
              .formatted(
                  scheme.axes() == 1 ? "1 axis" : scheme.axes() + " axes", grid.dimensions()));
    }
    for (int a = 1; a < 3; a++) {
      if (a >= grid.dimensions()
          && scheme
              .residual()
              .has(List.of(new Lattice.Spacing(a + 1), new Node.Coordinate(a))::contains)) {
        throw new IllegalArgumentException(
            "The scheme uses %s, but has no index for it. Add one, as in u[n,i,j]."
                .formatted(Axis.of(a)));
      }
      if (scheme.sharesSpacing(a)
          && Math.abs(grid.axis(a).spacing() / grid.axis(0).spacing() - 1) > 1e-12) {
        throw new IllegalArgumentException(
            "The scheme takes dx for the spacing along %s too, but that is %s and dx is %s. Make them equal, or write d%1$s."
                .formatted(
                    Axis.of(a),
                    Numbers.brief(grid.axis(a).spacing()),
                    Numbers.brief(grid.axis(0).spacing())));
      }
    }
    if (scheme.isImplicit() && !grid.isPeriodic()) {
      throw new IllegalArgumentException(
          "The scheme is implicit, so between ends each step would need a linear solve. Use Grid.periodic, or an explicit scheme.");
    }
    walls(scheme, new Halo(grid));
  }

  private static List<Wall> walls(Written scheme, Halo halo) {
    Set<Offset> points = Lattice.slopes(scheme.residual()).keySet();
    boolean leaps = points.contains(Offset.of(0, -2)) && !points.contains(Offset.NONE);
    List<Wall> walls = new ArrayList<>();
    for (int a = 0; a < halo.shape.length; a++) {
      Grid line = halo.grid.axis(a);
      int needed = line.isPeriodic() ? 1 : 3;
      for (Side side : Side.of(Axis.of(a))) {
        int reach = 0;
        for (Offset at : points) {
          reach = Math.max(reach, at.along(a + 1) / (side.left() ? -2 : 2));
        }
        needed += line.isPeriodic() ? reach : 0;
        if (line.size() < needed) {
          throw new IllegalArgumentException(
              "The grid has %s points along %s, but the scheme needs %s or more. Use more points."
                  .formatted(line.size(), side.axis(), needed));
        }
        if (!line.isPeriodic()) {
          walls.add(new Wall(side, reach, leaps, scheme.equation(), halo));
        }
      }
    }
    return walls;
  }

  @Override
  public int levels() {
    return levels;
  }

  @Override
  public boolean adaptive() {
    return rule.adaptive();
  }

  @Override
  public double dt(double[] u, double time) {
    return rule.dt(u, time);
  }

  @Override
  public void require(double dt) {
    rule.require(dt);
  }

  @Override
  public void advance(double[][] fields, double time, double dt, long steps, LongConsumer done) {
    if (ring.length == 0) {
      ring = new double[fields.length + 1][];
      Arrays.setAll(ring, age -> halo.array());
    }
    for (int age = 0; age < fields.length; age++) {
      halo.copy(fields[age], ring[age], false);
      if (age < levels) {
        impose(ring[age], time - age * dt);
      }
    }
    List<double[]> ages = Arrays.asList(ring);
    double[][] inputs = new double[levels][];
    double[][] outputs = new double[1][];
    double[] scalars = {dt, time};
    try (ThreadTeam team = ThreadTeam.of(settings.threads(), program.work() * steps)) {
      for (long k = 0; k < steps; k++) {
        Interrupts.check();
        System.arraycopy(ring, 0, inputs, 0, levels);
        double[] next = ring[fields.length];
        outputs[0] = next;
        scalars[1] = time + k * dt;
        program.run(inputs, scalars, outputs, team);
        if (isSpectral()) {
          circulant(dt, team).solve(next, team);
        }
        for (int w = 0; w < walls.size() && levels > 1; w++) {
          walls.get(w).centre(next, ring[0], ring[1], scalars[1], dt, rule.frozen);
          walls.get(w).letOut(next, ring[0], ring[1], scalars[1], dt);
        }
        impose(next, time + (k + 1) * dt);
        Collections.rotate(ages, 1);
        done.accept(k + 1);
      }
    }
    for (int age = 0; age < fields.length; age++) {
      halo.copy(fields[age], ring[age], true);
    }
  }

  private void impose(double[] u, double time) {
    double within = Math.max(timeline.from(), Math.min(timeline.to(), time));
    for (int w = 0; w < walls.size(); w++) {
      walls.get(w).hold(u, within);
    }
    for (int w = 0; w < walls.size(); w++) {
      walls.get(w).fillGhosts(u, within);
    }
  }

  private Circulant circulant(double dt, ThreadTeam team) {
    if (circulant == null) {
      circulant = new Circulant(halo.shape, halo.grid.size(), team);
    }
    if (dt != solvedFor) {
      int[][] offsets =
          newest.keySet().stream()
              .map(at -> new int[] {at.x() / 2, at.y() / 2, at.z() / 2})
              .toArray(int[][]::new);
      double[] weights =
          newest.values().stream()
              .mapToDouble(weight -> StepRule.value(halo.spaced(weight, Node.of(dt))))
              .toArray();
      if (!circulant.set(offsets, weights, team)) {
        throw new IllegalArgumentException(
            "At dt = %s the scheme cannot be solved for its new level: one wave drops out of it. Use another step."
                .formatted(Numbers.brief(dt)));
      }
      solvedFor = dt;
    }
    return circulant;
  }

  @Override
  public boolean usesVectors() {
    return program.usesVectors();
  }

  @Override
  public boolean isSpectral() {
    return newest.size() > 1;
  }

  @Override
  public int slope() {
    return Math.max(
        0,
        walls.stream().anyMatch(Wall::isApproximate) ? Math.min(2, interiorSlope) : interiorSlope);
  }

  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(rule.notes);
    if (interiorSlope < 1 || consistency.isConditional()) {
      notes.add(new Note.Inconsistency(consistency.toString(), interiorSlope < 1));
    }
    for (Wall wall : walls) {
      if (wall.isApproximate() && interiorSlope > 2) {
        notes.add(new Note.EndOrder(wall.side.axis(), 2, 0));
      }
    }
    return notes.stream().distinct().toList();
  }
}
