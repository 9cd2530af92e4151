package org.stencilbook.analysis.internal;

import org.apache.commons.math3.complex.Complex;
import org.stencilbook.internal.Interrupts;

/**
 * The factors of a scheme on several levels, each followed continuously from θ = 0 to π, with the
 * same θ along every axis. The principal ones come first.
 */
public final class Branches {
  private final Modes modes;
  private final Complex[][] table;

  /** The steps of θ that reach π. */
  public static int steps(Modes modes) {
    return 272 + 16 * modes.reach();
  }

  /** From the equation's own factors at the first step of θ: one, or two for u_tt. */
  public Branches(Modes modes, Complex... exact) {
    this.modes = modes;
    table = new Complex[steps(modes) + 1][];
    table[1] = nearest(Math.PI / steps(modes), exact);
    table[0] = nearest(0, table[1]);
    for (int i = 2; i < table.length; i++) {
      Interrupts.check();
      // Going straight on keeps two branches apart where they cross.
      table[i] = nearest(Math.PI * i / steps(modes), between(i - 2, 2));
    }
  }

  /** The factors at θ, in the order of the branches. */
  public Complex[] at(double theta) {
    double place = theta / Math.PI * (table.length - 1);
    int before = Math.min((int) place, table.length - 2);
    return nearest(theta, between(before, place - before));
  }

  /** On the line through a row of the table and the next. */
  private Complex[] between(int row, double share) {
    Complex[] guess = table[row].clone();
    for (int k = 0; k < guess.length; k++) {
      guess[k] = guess[k].add(table[row + 1][k].subtract(guess[k]).multiply(share));
    }
    return guess;
  }

  /** The roots, with the nearest to each guess in its place. */
  private Complex[] nearest(double theta, Complex[] guesses) {
    Complex[] roots = modes.roots(theta, theta, theta);
    for (int k = 0; k < Math.min(guesses.length, roots.length); k++) {
      for (int j = k + 1; j < roots.length; j++) {
        Complex own = roots[k];
        if (roots[j].subtract(guesses[k]).abs() < own.subtract(guesses[k]).abs()) {
          roots[k] = roots[j];
          roots[j] = own;
        }
      }
    }
    return roots;
  }
}
