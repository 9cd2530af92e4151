package org.stencilbook.equation.internal.symbolic;

/** An operation on the values at one point. */
public enum Op implements Node.Head {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  MIN,
  MAX,
  ATAN2,
  NEGATE,
  ABS,
  /** -1, 0 or 1. */
  SIGN,
  /** 0 below zero, 1/2 at zero, and 1 above. */
  STEP,
  FLOOR,
  SQRT,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ERF,
  /** The second argument where the first is above zero, and else the third. */
  IF_POSITIVE;

  /** The value. Arguments that it does not take are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ATAN2 -> Math.atan2(a, b);
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case STEP -> 0.5 + 0.5 * Math.signum(a);
      case FLOOR -> Math.floor(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ERF -> Double.isNaN(a) ? a : org.apache.commons.math3.special.Erf.erf(a);
      case IF_POSITIVE -> a > 0 ? b : c;
    };
  }
}
