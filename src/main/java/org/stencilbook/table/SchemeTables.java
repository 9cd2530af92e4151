package org.stencilbook.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Atlas;
import org.stencilbook.analysis.Atlas.Entry;
import org.stencilbook.analysis.ErrorSeries;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.equation.Axis;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.table.internal.Labels;
import tech.tablesaw.api.Table;

/** Tables of what is derived and proved about schemes. */
final class SchemeTables {
  /** A string and its entries in Tablesaw's dictionary, apart from its characters. */
  private static final int CELL_BYTES = 120;

  private SchemeTables() {}

  static Table summary(List<Scheme> schemes) {
    return new Sheet<>("", Labels.some(schemes, "scheme"))
        .text("scheme", Labels.ofSchemes(schemes))
        .whole("m", scheme -> scheme.stability().subject().number().derivative())
        .whole("order", Scheme::order)
        .text("stencil", Scheme::stencil)
        .whole("slope", scheme -> scheme.accuracy().slope())
        .number("limit", scheme -> scheme.stability().limit())
        .remark("fraction", scheme -> fraction(scheme.stability().exactLimit()))
        .table();
  }

  static Table atlas(Atlas atlas) {
    return new Sheet<>(
            "Stable stencils for u_t = a ∂^m u, with the largest stable |ν|", atlas.entries())
        .whole("m", Entry::derivative)
        .whole("order", Entry::order)
        .text("stencil", Entry::stencil)
        .number("shift", Entry::shift)
        .whole("sign of a", Entry::sign)
        .number("limit", entry -> entry.limit().value())
        .remark("fraction", entry -> fraction(entry.limit()))
        .table();
  }

  static Table shifts(Atlas atlas) {
    Sheet<Integer> sheet =
        new Sheet<>(
                "Shifts of the stable stencils",
                atlas.entries().stream().map(Entry::derivative).distinct().toList())
            .whole("m", m -> m);
    for (int sign : new int[] {1, -1}) {
      sheet.text(
          sign > 0 ? "a > 0" : "a < 0",
          m ->
              atlas.entries().stream()
                  .filter(entry -> entry.derivative() == m && entry.sign() == sign)
                  .mapToDouble(Entry::shift)
                  .sorted()
                  .mapToObj(Numbers::brief)
                  .collect(Collectors.joining(", ")));
    }
    return sheet.table();
  }

  private static String fraction(Real number) {
    return number.fraction().map(Fractions::text).orElse("");
  }

  static Table series(ErrorSeries series) {
    Subject subject = series.subject();
    if (subject.numbers().size() > 1 || subject.axes() > 1) {
      var terms = List.copyOf(series.terms().entrySet());
      var sheet = new Sheet<>("Coefficients by the order of derivative along each axis", terms);
      for (Axis axis : Axis.values()) {
        if (subject.recurrence().sum().by(1 + axis.index()).size() > 1) {
          sheet.whole(axis.toString(), term -> term.getKey().get(axis.index()));
        }
      }
      return sheet.text("coefficient", term -> subject.text(term.getValue())).table();
    }
    return new Sheet<>(
            "Coefficients of Δx^p ∂^p u", Arrays.stream(series.powers()).boxed().toList())
        .whole("p", p -> p)
        .text("coefficient", series::coefficient)
        .table();
  }

  static Table coefficients(Scheme scheme) {
    int[] offsets = scheme.offsets();
    Subject subject = scheme.stability().subject();
    int powers =
        1
            + (subject.master() != null
                ? subject.formula().order()
                : subject.recurrence().sum().degree(Recurrence.NU));
    Map<Integer, List<String>> rows = new HashMap<>();
    for (int offset : offsets) {
      Polynomial c = scheme.coefficient(offset);
      List<String> row = IntStream.range(0, powers).mapToObj(j -> fraction(c, j)).toList();
      rows.put(offset, row);
      // The fractions of a high order have thousands of digits, about as many in every row.
      Heap.require(
          (offsets.length - rows.size())
              * row.stream().mapToDouble(text -> CELL_BYTES + text.length()).sum(),
          "The table of the coefficients of " + scheme.label(),
          "Ask for single ones with coefficient(offset)");
    }
    Sheet<Integer> sheet = offsets(scheme.toString(), List.of(scheme));
    for (int power = 0; power < powers; power++) {
      int j = power;
      sheet.text(
          j == 0 ? "1" : j == 1 ? "ν" : "ν^" + j,
          offset -> Objects.requireNonNull(rows.get(offset)).get(j));
    }
    return sheet.table();
  }

  private static String fraction(Polynomial c, int power) {
    Interrupts.check();
    return Fractions.text(c.coefficient(power));
  }

  static Table weights(double nu, List<Scheme> schemes) {
    Sheet<Integer> sheet =
        offsets("Weights at ν = " + Numbers.brief(nu), Labels.some(schemes, "scheme"));
    List<String> labels = Labels.ofSchemes(schemes);
    for (int i = 0; i < schemes.size(); i++) {
      int[] offsets = schemes.get(i).offsets();
      double[] weights = schemes.get(i).weights(nu);
      sheet.number(
          labels.get(i),
          offset -> {
            int place = Arrays.binarySearch(offsets, offset);
            return place < 0 ? Double.NaN : weights[place];
          });
    }
    return sheet.table();
  }

  private static Sheet<Integer> offsets(String name, List<Scheme> schemes) {
    var offsets = schemes.stream().flatMapToInt(scheme -> Arrays.stream(scheme.offsets()));
    return new Sheet<>(name, offsets.distinct().sorted().boxed().toList()).whole("offset", k -> k);
  }

  static Table resolution(double nu, List<Scheme> schemes) {
    Sheet<Scheme> sheet =
        new Sheet<>(
                "Points per wavelength for an error in one period, at ν = " + Numbers.brief(nu),
                Labels.some(schemes, "scheme"))
            .text("scheme", Labels.ofSchemes(schemes));
    for (double error : new double[] {0.1, 0.01, 0.001, 0.0001}) {
      sheet.number(
          Numbers.brief(100 * error) + "%",
          scheme -> scheme.dispersion(nu).pointsPerWavelength(error));
    }
    return sheet.table();
  }
}
