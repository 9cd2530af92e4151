package org.stencilbook.march.internal.run;

import java.util.List;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/** How a state came about, so that it can be had on another grid of the same domain. */
public sealed interface Source permits Given, Chain {
  /** A field for each unknown. Throws {@link IllegalArgumentException} if any came as values. */
  List<Field> on(Grid grid);
}
