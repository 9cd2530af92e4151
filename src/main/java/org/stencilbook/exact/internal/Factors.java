package org.stencilbook.exact.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.internal.Interrupts;

/**
 * Common factors and rational roots of integer polynomials. Both are found modulo primes, where
 * numbers cannot swell, and are then confirmed over the integers.
 */
public final class Factors {
  private Factors() {}

  /** The greatest common divisor, primitive, up to its sign. */
  public static IntPoly gcd(IntPoly f, IntPoly g) {
    if (f.isZero() || g.isZero()) {
      return f.add(g).primitive();
    }
    // The leading coefficient of the gcd divides f's, so this multiple has integer coefficients.
    BigInteger scale = f.leading();
    IntPoly known = IntPoly.ZERO;
    BigInteger modulus = BigInteger.ONE;
    for (int p = nextPrime(1 << 30); ; p = nextPrime(p)) {
      BigInteger prime = BigInteger.valueOf(p);
      if (scale.mod(prime).signum() == 0) {
        continue;
      }
      long[] image = monicGcd(reduce(f, p), reduce(g, p), p);
      if (image.length == 1) {
        return IntPoly.ONE;
      }
      if (known.isZero() || image.length - 1 < known.degree()) {
        // The earlier primes saw a factor that is not there.
        known = IntPoly.ZERO;
        modulus = BigInteger.ONE;
      } else if (image.length - 1 > known.degree()) {
        continue;
      }
      IntPoly next = combine(known, modulus, IntPoly.of(image).multiply(scale.mod(prime)), prime);
      if (next.equals(known)) {
        IntPoly candidate = known.primitive();
        if (f.quotient(candidate).isPresent() && g.quotient(candidate).isPresent()) {
          return candidate;
        }
      }
      known = next;
      modulus = modulus.multiply(prime);
    }
  }

  /** A polynomial with the same roots as this nonzero one, each of them simple. */
  public static IntPoly squareFree(IntPoly f) {
    return f.degree() < 2 ? f : f.quotient(gcd(f, f.derivative())).orElseThrow();
  }

  /** The factors of odd multiplicity, once each: square-free, and of the same sign as f. */
  public static IntPoly oddPart(IntPoly f) {
    IntPoly repeated = f.degree() < 2 ? IntPoly.ONE : gcd(f, f.derivative());
    if (repeated.degree() == 0) {
      return f;
    }
    IntPoly odd =
        f.quotient(repeated).orElseThrow().quotient(oddPart(repeated).primitive()).orElseThrow();
    return odd.leading().signum() == f.leading().signum() ? odd : odd.negate();
  }

  /** All rational roots of a square-free polynomial, ascending. */
  public static List<BigFraction> rationalRoots(IntPoly f) {
    List<BigFraction> roots = new ArrayList<>();
    if (f.valuation() > 0) {
      roots.add(BigFraction.ZERO);
      roots.addAll(rationalRoots(f.lowered(1)));
    } else if (f.degree() > 0) {
      int p = 2 * f.degree();
      Optional<int[]> residues = Optional.empty();
      while (residues.isEmpty()) {
        p = nextPrime(p + p / 8);
        residues = simpleRoots(f, p);
      }
      for (int residue : residues.get()) {
        lift(f, residue, p).ifPresent(roots::add);
      }
    }
    roots.sort(BigFraction::compareTo);
    return roots;
  }

  /** The roots modulo p, unless one of them is multiple or p divides the leading coefficient. */
  private static Optional<int[]> simpleRoots(IntPoly f, int p) {
    long[] image = reduce(f, p);
    long[] slope = reduce(f.derivative(), p);
    int[] roots = IntStream.range(0, p).filter(x -> at(image, x, p) == 0).toArray();
    return image.length <= f.degree() || Arrays.stream(roots).anyMatch(x -> at(slope, x, p) == 0)
        ? Optional.empty()
        : Optional.of(roots);
  }

  /**
   * Hensel's lifting. A rational root times the leading coefficient is an integer no larger than
   * that coefficient times the constant term, so a modulus of twice that size reveals it.
   */
  private static Optional<BigFraction> lift(IntPoly f, int residue, int p) {
    int bits = f.leading().bitLength() + Math.min(f.get(0).bitLength(), Roots.boundExponent(f)) + 2;
    IntPoly slope = f.derivative();
    BigInteger modulus = BigInteger.valueOf(p);
    BigInteger root = BigInteger.valueOf(residue);
    BigInteger inverse = at(slope, root, modulus).modInverse(modulus);
    while (modulus.bitLength() <= bits) {
      modulus = modulus.multiply(modulus);
      root = root.subtract(at(f, root, modulus).multiply(inverse)).mod(modulus);
      inverse =
          inverse
              .multiply(BigInteger.TWO.subtract(at(slope, root, modulus).multiply(inverse)))
              .mod(modulus);
    }
    BigFraction candidate =
        BigFraction.of(centred(root.multiply(f.leading()), modulus), f.leading());
    return candidate.signum() != 0
            && f.get(0).remainder(candidate.getNumerator()).signum() == 0
            && f.signAt(candidate) == 0
        ? Optional.of(candidate)
        : Optional.empty();
  }

  /** The Chinese remainder theorem, coefficient by coefficient. */
  private static IntPoly combine(IntPoly known, BigInteger modulus, IntPoly image, BigInteger p) {
    BigInteger inverse = modulus.modInverse(p);
    return IntPoly.of(
        image.degree() + 1,
        j -> {
          BigInteger digit = centred(image.get(j).subtract(known.get(j)).multiply(inverse), p);
          return known.get(j).add(digit.multiply(modulus));
        });
  }

  private static BigInteger centred(BigInteger value, BigInteger modulus) {
    BigInteger rest = value.mod(modulus);
    return rest.shiftLeft(1).compareTo(modulus) > 0 ? rest.subtract(modulus) : rest;
  }

  private static long[] monicGcd(long[] f, long[] g, int p) {
    long[] a = f;
    long[] b = g;
    while (b.length > 0) {
      Interrupts.check();
      long inverse = inverse(b[b.length - 1], p);
      for (int shift = a.length - b.length; shift >= 0; shift--) {
        long factor = p - a[shift + b.length - 1] * inverse % p;
        for (int j = 0; j < b.length; j++) {
          a[shift + j] = (a[shift + j] + factor * b[j]) % p;
        }
      }
      long[] rest = trim(a);
      a = b;
      b = rest;
    }
    long inverse = inverse(a[a.length - 1], p);
    return Arrays.stream(a).map(c -> c * inverse % p).toArray();
  }

  private static long inverse(long value, int p) {
    return BigInteger.valueOf(value).modInverse(BigInteger.valueOf(p)).longValue();
  }

  private static long[] reduce(IntPoly f, int p) {
    BigInteger prime = BigInteger.valueOf(p);
    return trim(f.coefficients().stream().mapToLong(c -> c.mod(prime).longValue()).toArray());
  }

  private static long[] trim(long[] f) {
    int length = f.length;
    while (length > 0 && f[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(f, length);
  }

  private static long at(long[] f, int x, int p) {
    long sum = 0;
    for (int j = f.length - 1; j >= 0; j--) {
      sum = (sum * x + f[j]) % p;
    }
    return sum;
  }

  private static BigInteger at(IntPoly f, BigInteger x, BigInteger modulus) {
    BigInteger sum = BigInteger.ZERO;
    for (int j = f.degree(); j >= 0; j--) {
      Interrupts.check();
      sum = sum.multiply(x).add(f.get(j)).mod(modulus);
    }
    return sum;
  }

  /** The next odd prime. */
  private static int nextPrime(int after) {
    int candidate = (after + 1) | 1;
    int divisor = 3;
    while (divisor <= candidate / divisor) {
      if (candidate % divisor == 0) {
        candidate += 2;
        divisor = 3;
      } else {
        divisor += 2;
      }
    }
    return candidate;
  }
}
