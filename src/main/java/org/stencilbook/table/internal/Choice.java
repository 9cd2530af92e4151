package org.stencilbook.table.internal;

import java.util.List;

/**
 * The columns that a call asks for: the coordinates, and last the values.
 *
 * @param given how many of the names, counted from the last, the user gave. The others are the
 *     usual ones, which a file need not have
 * @param remedy the call that names them all
 */
record Choice(List<String> names, int given, String remedy) {
  int size() {
    return names.size();
  }

  boolean isGiven(int place) {
    return place >= size() - given;
  }

  /** How many of the names a line holds. A possible column number is no evidence of a header. */
  int foundIn(List<String> cells) {
    return (int)
        names.stream()
            .filter(name -> Names.number(name) < 1 || Names.number(name) > cells.size())
            .filter(name -> Names.find(cells, name).length > 0)
            .count();
  }
}
