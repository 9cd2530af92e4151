package org.stencilbook.march.internal.lines;

import java.util.List;
import org.stencilbook.equation.internal.symbolic.Linearisation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.loops.internal.ThreadTeam;
import org.stencilbook.loops.internal.array.Program;
import org.stencilbook.march.internal.step.Method;

/** A formula of a run's unknowns and their derivatives, as a field. It is used from one thread. */
public final class Observable {
  private final Node formula;
  private final Mesh mesh;
  private final Program program;

  /** Derivatives are those of the method's order, and of order 2 at least. */
  public Observable(Method method, Grid grid, Node formula) {
    this.formula = formula;
    mesh =
        new Mesh(
            method.equation(),
            new Linearisation(method.equation().evolution().rates()),
            method.order(),
            grid,
            false);
    program = new Program(mesh.shape, List.of(new Discretisation(mesh, false).of(formula)), true);
  }

  /** The formula's values for a state. They need not be finite. */
  public Field field(List<Field> state, double time) {
    if (formula.head() instanceof Node.Unknown unknown) {
      Field own = state.get(unknown.index());
      return Field.adopt(mesh.grid, new Owned(own.values()), own.massCorrection());
    }
    double[] values = values(state.stream().map(Field::values).toArray(double[][]::new), time);
    return Field.adopt(mesh.grid, new Owned(values), mesh.massCorrection(values, 7));
  }

  /** The same for arrays, which are only read. */
  public double[] values(double[][] state, double time) {
    double[] values = Heap.doubles(mesh.grid.size(), "A field", "Use fewer points");
    try (ThreadTeam team = ThreadTeam.of(1, 0)) {
      program.run(state, mesh.scalars(time), new double[][] {values}, team);
    }
    return values;
  }
}
