package org.stencilbook.equation.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Evolution.Component;
import org.stencilbook.equation.internal.symbolic.Evolution.Part;
import org.stencilbook.equation.internal.symbolic.Node;

/**
 * The real unknowns that stand for the fields, and their rates as far as they are known.
 *
 * @param rates by the index of the unknown
 */
record Fields(List<Component> unknowns, Map<Integer, Node> rates) {
  /** The rate of an unknown, while it is still to be solved for. */
  record Rate(int unknown) implements Node.Head {}

  static Fields of(Evolution evolution) {
    Map<Integer, Node> rates = new HashMap<>();
    evolution.rates().forEach(rate -> rates.put(rates.size(), rate));
    return new Fields(evolution.unknowns(), rates);
  }

  /** The index of a field's first unknown, or -1. */
  int indexOf(String field) {
    return unknowns.stream().map(Component::field).toList().indexOf(field);
  }

  /** The value that starts at an unknown: for a complex field, that one and the next. */
  Complex value(int index) {
    return new Complex(Node.unknown(index), isComplex(index) ? Node.unknown(index + 1) : Node.ZERO);
  }

  boolean isComplex(int index) {
    return unknowns.get(index).part() != Part.WHOLE;
  }

  /** The derivative in t of an unknown. */
  Node rate(int index) {
    Component own = unknowns.get(index);
    int next = unknowns.indexOf(new Component(own.field(), own.timeDerivative() + 1, own.part()));
    return next >= 0 ? Node.unknown(next) : rates.getOrDefault(index, Node.of(new Rate(index)));
  }
}
