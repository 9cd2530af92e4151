package org.stencilbook.render.internal.code;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * C and Java, which work in place on a flat array. Along any axis, a slab of the array is periodic
 * in itself; padded, its stencil is one contiguous loop that a compiler can vectorise.
 */
@SuppressWarnings("InlineFormatString") // The templates read best whole.
public final class LoopSource {
  private static final String C =
      """
      %1$s
      #include <math.h>
      #include <stddef.h>
      #include <stdlib.h>

      /* u[i] = the sum of w[k] * u[i + first + k], along an axis of n points that lie stride apart. */
      static inline int %2$s_axis(double *u, ptrdiff_t size, ptrdiff_t n, ptrdiff_t stride,
          int first, int width, const double *w) {
        const ptrdiff_t slab = n * stride, padded = slab + (width - 1) * stride;
        double *old = (double *) malloc((size_t) padded * sizeof(double));
        if (old == NULL) return -1;
        for (double *out = u; out < u + size; out += slab) {
          ptrdiff_t from = (first %% n + n) %% n * stride;
          for (ptrdiff_t i = 0; i < padded; from = 0) {
            while (from < slab && i < padded) old[i++] = out[from++];
          }
          for (ptrdiff_t i = 0; i < slab; i++) {
            double sum = 0;
            for (int k = 0; k < width; k++) sum += w[k] * old[i + k * stride];
            out[i] = sum;
          }
        }
        free(old);
        return 0;
      }

      int %2$s(double *u, %3$s, long steps) {
      %4$s
        if (%5$s || steps < 0) return -1;
        const ptrdiff_t size = %6$s;
        for (long step = 0; step < steps; step++) {
      %7$s
        }
      %8$s  return 0;
      }
      """;

  private static final String JAVA =
      """
      %1$s
      final class %2$s {
      %4$s

        static void advance(double[] u, %3$slong steps) {
      %5$s
          for (long step = 0; step < steps; step++) {
      %6$s
          }
      %7$s  }

        /** u[i] = the sum of w[k] * u[i + first + k], along an axis of n points, stride apart. */
        private static void axis(double[] u, int n, int stride, int first, double[] w) {
          int slab = n * stride;
          double[] old = new double[slab + (w.length - 1) * stride];
          for (int start = 0; start < u.length; start += slab) {
            for (int i = 0, from = Math.floorMod(first, n) * stride; i < old.length; from = 0) {
              int count = Math.min(slab - from, old.length - i);
              System.arraycopy(u, start + from, old, i, count);
              i += count;
            }
            for (int i = 0; i < slab; i++) {
              double sum = 0;
              for (int k = 0; k < w.length; k++) sum += w[k] * old[i + k * stride];
              u[start + i] = sum;
            }
          }
        }
      }
      """;

  private LoopSource() {}

  /** A C99 function, which also compiles as C++. */
  public static String c(Export step) {
    int n = step.dimensions();
    String usage =
        "%s takes so many steps in place on the periodic field %s. It returns 0, or -1 if a size is below 1, steps is negative or memory runs out."
            .formatted(step.name(), step.flatIndex());
    return String.format(
        Locale.ROOT,
        C,
        step.comment("//", usage),
        step.name(),
        Export.axes(n, "ptrdiff_t n#", ", "),
        step.eachStage(
            s ->
                "  static const double w%s[] = { /* offsets %s..%s */\n    %s};"
                    .formatted(
                        Export.letter(s.axis()),
                        s.first(),
                        s.last(),
                        Export.literals(s, "", "\n    "))),
        Export.axes(n, "n# < 1", " || "),
        Export.axes(n, "n#", " * "),
        step.eachStage(
            s ->
                "    if (%1$s_axis(u, size, n%2$s, %3$s, %4$s, %5$s, w%2$s)) return -1;"
                    .formatted(
                        step.name(),
                        Export.letter(s.axis()),
                        Export.stride(s),
                        s.first(),
                        s.weights().length)),
        step.growth() == 0
            ? ""
            : "  const double factor = exp(%s * (double) steps);\n"
                    .formatted(Export.literal(step.growth()))
                + "  for (ptrdiff_t i = 0; i < size; i++) u[i] *= factor;\n");
  }

  /** A class with one static method, named as the step in camel case. */
  public static String java(Export step) {
    int n = step.dimensions();
    String type =
        Pattern.compile("(?:^|_)([a-z])")
            .matcher(step.name())
            .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    String usage =
        "%s.advance takes so many steps in place on the periodic field %s."
            .formatted(type, step.flatIndex());
    String sizes =
        n == 1
            ? "    int nx = u.length;"
            : """
                  if (u.length != (long) %1$s) {
                    throw new IllegalArgumentException("u must have %1$s values, not " + u.length);
                  }\
              """
                .formatted(Export.axes(n, "n#", " * "));
    return String.format(
        Locale.ROOT,
        JAVA,
        step.comment("//", usage),
        type,
        n == 1 ? "" : Export.axes(n, "int n#, ", ""),
        step.eachStage(
            s ->
                "  private static final double[] W%s = { // offsets %s..%s\n    %s};"
                    .formatted(
                        Character.toUpperCase(Export.letter(s.axis())),
                        s.first(),
                        s.last(),
                        Export.literals(s, "", "\n    "))),
        sizes,
        step.eachStage(
            s ->
                "      axis(u, n%s, %s, %s, W%s);"
                    .formatted(
                        Export.letter(s.axis()),
                        Export.stride(s),
                        s.first(),
                        Character.toUpperCase(Export.letter(s.axis())))),
        step.growth() == 0
            ? ""
            : "    double factor = Math.exp(%s * steps);\n".formatted(Export.literal(step.growth()))
                + "    for (int i = 0; i < u.length; i++) u[i] *= factor;\n");
  }
}
