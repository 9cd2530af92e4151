package org.stencilbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.stencilbook.equation.internal.Meaning;
import org.stencilbook.equation.internal.Names;
import org.stencilbook.equation.internal.Statement;

/** The textbooks' schemes, each a line of text. */
final class Classics {
  private static final List<String> TABLE =
      """
      FTCS: (u[n+1,j] - u[n,j])/dt + a (u[n,j+1] - u[n,j-1])/(2 dx) = 0
      Lax–Friedrichs: u[n+1,j] = (u[n,j+1] + u[n,j-1])/2 - dt/(2 dx) (f(u[n,j+1]) - f(u[n,j-1]))
      leapfrog: (u[n+1,j] - u[n-1,j])/(2 dt) + a (u[n,j+1] - u[n,j-1])/(2 dx) = 0
      Fromm: F[j+1/2] = max(a, 0) (u[n,j] + (1 - a dt/dx) (u[n,j+1] - u[n,j-1])/4) \
      + min(a, 0) (u[n,j+1] - (1 + a dt/dx) (u[n,j+2] - u[n,j])/4); \
      u[n+1,j] = u[n,j] - dt/dx (F[j+1/2] - F[j-1/2])
      MacCormack: u^*[j] = u[n,j] - dt/dx (f(u[n,j+1]) - f(u[n,j])); \
      u[n+1,j] = (u[n,j] + u^*[j])/2 - dt/(2 dx) (f(u^*[j]) - f(u^*[j-1]))
      Richtmyer: u[n+1/2,j+1/2] = (u[n,j+1] + u[n,j])/2 - dt/(2 dx) (f(u[n,j+1]) - f(u[n,j])); \
      u[n+1,j] = u[n,j] - dt/dx (f(u[n+1/2,j+1/2]) - f(u[n+1/2,j-1/2]))
      FTCS heat: (u[n+1,j] - u[n,j])/dt = D (u[n,j+1] - 2 u[n,j] + u[n,j-1])/dx^2
      DuFort–Frankel: (u[n+1,j] - u[n-1,j])/(2 dt) = D (u[n,j+1] - u[n+1,j] - u[n-1,j] + u[n,j-1])/dx^2
      Crank–Nicolson: (u[n+1,j] - u[n,j])/dt = D (u[n+1,j+1] - 2 u[n+1,j] + u[n+1,j-1])/(2 dx^2) \
      + D (u[n,j+1] - 2 u[n,j] + u[n,j-1])/(2 dx^2)
      five-point heat: (u[n+1,i,j] - u[n,i,j])/dt = \
      D (u[n,i+1,j] + u[n,i-1,j] + u[n,i,j+1] + u[n,i,j-1] - 4 u[n,i,j])/dx^2
      """
          .lines()
          .toList();

  private static final Map<String, Meaning> VALUES =
      Map.of(
          "a", new Meaning.Value(1),
          "D", new Meaning.Value(1),
          "f", new Meaning.Text("a u", List.of("u")));

  private Classics() {}

  /** Capitals, spaces and dashes in the name are free. */
  static Scheme named(String name) {
    List<String> names = new ArrayList<>();
    for (String line : TABLE) {
      String[] parts = line.split(": ", 2);
      if (letters(parts[0]).equals(letters(name))) {
        return Scheme.written(new Statement(parts[1], VALUES, 1), parts[0]);
      }
      names.add(parts[0]);
    }
    throw new IllegalArgumentException(
        "There is no classic called '%s'.%s Use %s, or Scheme.written."
            .formatted(name, Names.suggestion(name, names), String.join(", ", names)));
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
