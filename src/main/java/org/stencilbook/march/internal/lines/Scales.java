package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Jet;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Interpreter;
import org.stencilbook.march.internal.Note;

/**
 * What the method of lines knows of an equation on a line, for another lowering's choice of step.
 */
public final class Scales {
  private record Entry(int row, Jet jet, Node watched) {}

  private final Mesh mesh;
  private final Maxima maxima;
  private final Posedness posedness;
  private final Courant courant;
  private final Forcing forcing;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Node> watched = new ArrayList<>();
  private final Roots roots;
  private final Rates rates;
  private @Nullable Reflections reflections;
  private final Floors floors;

  /** Refuses boundaries that do not suit the equation. */
  public Scales(Equation equation, List<Node> given, Grid grid, boolean plain) {
    roots = new Roots(given);
    mesh = new Mesh(equation, new Linearisation(roots.rates), 2, grid, true);
    rates = new Rates(mesh, roots.rates, false, coefficient -> 0);
    maxima = new Maxima(mesh, plain);
    floors = new Floors(mesh, rates.space, roots.rates, plain);
    for (int f = 0; f < given.size(); f++) {
      for (Map.Entry<Jet, Node> entry : mesh.linear.row(f).entrySet()) {
        watched.add(maxima.watch(floors.tamed(rates.space.of(entry.getValue()))));
        entries.add(new Entry(f, entry.getKey(), watched.get(watched.size() - 1)));
      }
      if (mesh.linear.block(f, 0).size() > 1) {
        watched.add(maxima.watch(rates.space.of(mesh.linear.speed(f, 0))));
      }
    }
    posedness = new Posedness(mesh, rates.space, equation.evolution());
    courant = new Courant(mesh, rates, plain);
    forcing = new Forcing(mesh, roots.rates);
  }

  /** The rates, with roots taken of what is not below 0. */
  public List<Node> rates() {
    return roots.rates;
  }

  /** Whether the equation takes a root of an unknown. */
  public boolean takesRoot(int unknown) {
    return roots.unknowns.contains(unknown);
  }

  /**
   * Whether a coefficient jumps, in space or at some value of a field, or an end is an axis of
   * symmetry.
   */
  public boolean isSingular() {
    return mesh.coefficients.anyJumps()
        || Coefficients.hasThreshold(roots.rates)
        || !mesh.walls.mirrors.along(0).isEmpty();
  }

  /** Whether anything is given as a function of time. */
  public boolean isForced() {
    return !forcing.isEmpty();
  }

  /** Whether the step for a Courant number changes in the course of a run. */
  public boolean speedVaries() {
    return courant.varies();
  }

  /** The step for a Courant number. */
  public double courant(double size, double[][] state, double time, ThreadTeam team) {
    return courant.step(size, state, mesh.scalarsAt(time), team);
  }

  /** A step, shortened until nothing that is given turns by more than an angle within it. */
  public double following(double time, double dt, double end, double angle) {
    return forcing.isEmpty() ? dt : forcing.step(time, dt, end, angle);
  }

  /** The matrices A_m of u_t = Σ A_m ∂^m u, at each point where an entry is lowest or highest. */
  public List<double[][][]> frozen(double[][] state, double time, ThreadTeam team) {
    double[] scalars = mesh.scalarsAt(time);
    floors.raise(state, scalars, team);
    maxima.update(state, scalars, team);
    Set<Integer> places = new LinkedHashSet<>();
    for (Node each : watched) {
      places.add(maxima.of(each).minIndex());
      places.add(maxima.of(each).maxIndex());
    }
    Interpreter interpreter = new Interpreter(mesh.shape, state, scalars);
    List<double[][][]> frozen = new ArrayList<>();
    for (int index : places) {
      double[][][] matrices = new double[mesh.linear.stiffness() + 1][state.length][state.length];
      for (Entry entry : entries) {
        matrices[entry.jet.order()][entry.row][entry.jet.unknown()] =
            interpreter.at(entry.watched, index);
      }
      frozen.add(matrices);
    }
    return frozen;
  }

  /** Refuses a state that is ill-posed, given the largest rate of the discrete equation. */
  public void requirePosed(double[][] state, double time, double fastest, ThreadTeam team) {
    posedness.require(state, mesh.scalarsAt(time), time, fastest, team);
  }

  /** Watches the open ends: given the start, and then the state after each step. */
  public void watchEnds(Supplier<double[][]> state, double time) {
    if (reflections == null) {
      List<Field> starts = Stream.of(state.get()).map(u -> Field.of(mesh.grid, u)).toList();
      reflections = new Reflections(mesh, rates, roots.rates, starts);
    } else if (reflections.isWatching()) {
      reflections.look(state.get(), time);
    }
  }

  /** On an open end that has reflected too much. */
  public List<Note> reflections() {
    return reflections == null ? List.of() : reflections.notes();
  }

  /** What there is to say of the boundaries. */
  public List<Note> notes() {
    return mesh.walls.notes;
  }

  /** The largest real part of an eigenvalue. */
  public static double growth(double[][] matrix) {
    return Matrices.growth(matrix);
  }

  /** The largest size of an eigenvalue. */
  public static double radius(double[][] matrix) {
    return Matrices.radius(matrix);
  }
}
