package org.stencilbook.march.internal.ends;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stencilbook.internal.Interrupts;

/** Gauss–Jordan elimination for systems as ill-conditioned as Vandermonde's. */
final class Elimination {
  static final MathContext DIGITS = new MathContext(100);

  private static final BigDecimal SINGULAR = new BigDecimal("1e-70");

  private Elimination() {}

  /** For each target, the combination of the basis that gives it; empty if that is no basis. */
  static Optional<double[][]> shares(List<BigDecimal[]> basis, List<BigDecimal[]> targets) {
    int n = basis.size();
    List<BigDecimal[]> columns = Stream.concat(basis.stream(), targets.stream()).toList();
    BigDecimal[][] a = new BigDecimal[n][];
    Arrays.setAll(a, d -> columns.stream().map(column -> column[d]).toArray(BigDecimal[]::new));
    for (int c = 0; c < n; c++) {
      Interrupts.check();
      int column = c;
      Arrays.sort(a, c, n, Comparator.comparing(row -> row[column].abs().negate()));
      BigDecimal[] pivot = a[c];
      if (pivot[c].abs().compareTo(SINGULAR) < 0) {
        return Optional.empty();
      }
      BigDecimal inverse = BigDecimal.ONE.divide(pivot[c], DIGITS);
      Arrays.setAll(pivot, j -> pivot[j].multiply(inverse, DIGITS));
      for (int r = 0; r < n; r++) {
        BigDecimal factor = a[r][c];
        for (int j = c; r != c && factor.signum() != 0 && j < pivot.length; j++) {
          a[r][j] = a[r][j].subtract(factor.multiply(pivot[j], DIGITS), DIGITS);
        }
      }
    }
    double[][] shares = new double[targets.size()][n];
    for (int t = 0; t < shares.length; t++) {
      for (int e = 0; e < n; e++) {
        shares[t][e] = a[e][n + t].round(MathContext.DECIMAL128).doubleValue();
      }
    }
    return Optional.of(shares);
  }
}
