package org.stencilbook.equation.internal;

import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/** A formula by its real and imaginary parts. What is real stays as it was written. */
record Complex(Node re, Node im) {
  static final Complex ONE = of(1);
  static final Complex I = new Complex(Node.ZERO, Node.ONE);

  /** Higher whole powers go by the polar form. */
  private static final int MOST_MULTIPLIED = 64;

  static Complex of(Node real) {
    return new Complex(real, Node.ZERO);
  }

  static Complex of(double real) {
    return of(Node.of(real));
  }

  boolean isReal() {
    return im.is(0);
  }

  Complex plus(Complex other) {
    return new Complex(re.plus(other.re), im.plus(other.im));
  }

  Complex minus(Complex other) {
    return new Complex(re.minus(other.re), im.minus(other.im));
  }

  Complex negate() {
    return new Complex(re.negate(), im.negate());
  }

  Complex conjugate() {
    return new Complex(re, im.negate());
  }

  Complex times(Complex other) {
    return new Complex(
        re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
  }

  Complex over(Complex other) {
    if (other.isReal()) {
      return new Complex(quotient(re, other.re), quotient(im, other.re));
    }
    return other.re.is(0)
        ? new Complex(im, re.negate()).over(of(other.im))
        : times(other.conjugate()).over(of(other.squaredSize()));
  }

  Node squaredSize() {
    return re.power(2).plus(im.power(2));
  }

  Node size() {
    return isReal() ? re.abs() : Node.of(Op.SQRT, squaredSize());
  }

  Node angle() {
    return Node.of(Op.ATAN2, im, re);
  }

  Complex power(Complex exponent) {
    if (isReal() && exponent.isReal()) {
      return of(Node.of(Op.POWER, re, exponent.re));
    }
    if (!exponent.isReal()) {
      return exponent.times(log()).exp();
    }
    double n = exponent.re.isConstant() ? exponent.re.value() : Double.NaN;
    if (n != Math.rint(n) || Math.abs(n) > MOST_MULTIPLIED) {
      return polar(Node.of(Op.POWER, size(), exponent.re), exponent.re.times(angle()));
    }
    Complex result = ONE;
    for (int bit = MOST_MULTIPLIED; bit > 0; bit /= 2) {
      result = result.times(result);
      result = ((int) Math.abs(n) & bit) == 0 ? result : result.times(this);
    }
    return n < 0 ? ONE.over(result) : result;
  }

  Complex exp() {
    return polar(Node.of(Op.EXP, re), im);
  }

  Complex log() {
    return new Complex(Node.of(Op.LOG, isReal() ? re : size()), isReal() ? Node.ZERO : angle());
  }

  Complex sqrt() {
    return isReal() ? of(Node.of(Op.SQRT, re)) : power(of(0.5));
  }

  Complex sin() {
    return new Complex(both(Op.SIN, Op.COSH), both(Op.COS, Op.SINH));
  }

  Complex cos() {
    return new Complex(both(Op.COS, Op.COSH), both(Op.SIN, Op.SINH).negate());
  }

  Complex tan() {
    return isReal() ? of(Node.of(Op.TAN, re)) : sin().over(cos());
  }

  Complex sinh() {
    return new Complex(both(Op.SINH, Op.COS), both(Op.COSH, Op.SIN));
  }

  Complex cosh() {
    return new Complex(both(Op.COSH, Op.COS), both(Op.SINH, Op.SIN));
  }

  Complex tanh() {
    return isReal() ? of(Node.of(Op.TANH, re)) : sinh().over(cosh());
  }

  private Node both(Op ofReal, Op ofImaginary) {
    return Node.of(ofReal, re).times(Node.of(ofImaginary, im));
  }

  private static Complex polar(Node size, Node angle) {
    return new Complex(size.times(Node.of(Op.COS, angle)), size.times(Node.of(Op.SIN, angle)));
  }

  private static Node quotient(Node numerator, Node denominator) {
    return denominator.is(-1) ? numerator.negate() : numerator.over(denominator);
  }
}
