package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.ConservationForm;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Terms;
import org.stencilbook.internal.Lines;
import org.stencilbook.loops.internal.array.Interpreter;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Storage;

/** What a run of the method of lines has to tell: the slope to expect, and its notes. */
final class Remarks {
  /** A rise of this share of the range within one cell is a shock. */
  private static final double STEEP = 0.15;

  private final Mesh mesh;
  private final Rates rates;
  private final Evolution evolution;
  private final List<Node> formulas;
  private final List<Note> notes = new ArrayList<>();
  private @Nullable Storage last;

  Remarks(Mesh mesh, Rates rates, Evolution evolution, List<Node> formulas) {
    this.mesh = mesh;
    this.rates = rates;
    this.evolution = evolution;
    this.formulas = formulas;
  }

  /** Counts the conditions of first-order systems, and refuses too few. */
  void atStart(double[][] state, double[] scalars) {
    for (OpenEnd end : rates.ends) {
      int axis = end.side.axis().index();
      if (end.conditions() > 0
          && end.block.stream().allMatch(g -> mesh.linear.order(g, axis) <= 1)) {
        long incoming = end.incoming(new Interpreter(mesh.shape, state, scalars));
        if (end.conditions() < incoming) {
          throw new IllegalArgumentException(
              "%s waves come in at %s, but only %s of the fields has a condition there. Give %s, or use Boundary.outflow()."
                  .formatted(incoming, end.side, end.conditions(), incoming));
        } else if (end.conditions() > incoming) {
          notes.add(new Note.Overdetermined(end.side, end.conditions(), incoming));
        }
      }
    }
  }

  void unstable(double dt) {
    notes.add(0, new Note.UnstableStep(dt));
  }

  boolean isUnstable() {
    return notes.stream().anyMatch(Note.UnstableStep.class::isInstance);
  }

  /** Tells it of the latest state. */
  void reached(Storage storage) {
    last = storage;
  }

  int slope(int inTime) {
    return Math.min(Math.min(mesh.slope(), inTime * mesh.linear.stiffness()), roughSlope());
  }

  List<Note> notes(int inTime, int order) {
    List<Note> all = new ArrayList<>(notes);
    all.addAll(mesh.walls.notes);
    all.addAll(mesh.notes);
    if (roughSlope() < Math.min(order, mesh.slope())) {
      all.add(new Note.RoughCoefficients(hasSource(), slope(inTime)));
    }
    Storage state = last;
    for (int f = 0; f < formulas.size() && state != null; f++) {
      for (Terms.Term term : Terms.of(formulas.get(f)).terms()) {
        if (ConservationForm.isQuasilinear(term, f) && isSteep(state.values(f, 0), term.axis())) {
          all.add(0, new Note.Unconserved(evolution.unknowns().get(f).field()));
        }
      }
    }
    return all;
  }

  private boolean hasSource() {
    return formulas.stream().anyMatch(rate -> rate.has(Node.Delta.class::isInstance));
  }

  private int roughSlope() {
    if (!hasSource() && !mesh.coefficients.anyJumps()) {
      return Integer.MAX_VALUE;
    }
    return java.util.stream.IntStream.range(0, mesh.shape.length).allMatch(mesh::isSecondOrder)
        ? 2
        : 1;
  }

  private boolean isSteep(double[] u, int axis) {
    var values = java.util.Arrays.stream(u).summaryStatistics();
    int stride = Lines.stride(mesh.shape, axis);
    for (int i = 0; i < u.length; i++) {
      if (mesh.position(i, axis) > 0
          && Math.abs(u[i] - u[i - stride]) > STEEP * (values.getMax() - values.getMin())) {
        return true;
      }
    }
    return false;
  }
}
