package org.stencilbook.notebook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.Scheme;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.render.internal.Slider;
import org.stencilbook.render.internal.Views;
import org.stencilbook.render.internal.Views.View;

/** Computes what a slider shows at each of its values. */
final class Sliders {
  private static final int MOST_VALUES = 201;

  /** The output is kept in the notebook's file, and is copied several times on its way there. */
  private static final int MOST_MEGABYTES = 20;

  private Sliders() {}

  /** Counts in decimals, so that eight steps of 0.1 from 0.2 reach 1 exactly. */
  static List<Double> range(double from, double to, double step) {
    BigDecimal first = BigDecimal.valueOf(Checks.finite("The slider's first value", from));
    BigDecimal last = BigDecimal.valueOf(Checks.finite("The slider's last value", to));
    BigDecimal stride = BigDecimal.valueOf(Checks.finite("The slider's step", step));
    if (step == 0 || last.subtract(first).signum() * stride.signum() < 0) {
      throw new IllegalArgumentException(
          "Steps of %s do not lead from %s to %s. Give a step %s 0."
              .formatted(
                  Numbers.brief(step),
                  Numbers.brief(from),
                  Numbers.brief(to),
                  to < from ? "below" : "above"));
    }
    // A step such as 1.0 / 3 is rounded, and should still end at the last value.
    BigDecimal steps = last.subtract(first).divide(stride, new MathContext(12));
    BigDecimal whole = steps.setScale(0, RoundingMode.DOWN);
    int count = counted(whole.doubleValue() + 1);
    boolean reaches = steps.compareTo(whole) == 0;
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                reaches && k == count - 1
                    ? to
                    : first.add(stride.multiply(BigDecimal.valueOf(k))).doubleValue())
        .toList();
  }

  static List<Integer> range(int from, int to) {
    return IntStream.range(0, counted(Math.abs((double) to - from) + 1))
        .mapToObj(k -> from <= to ? from + k : from - k)
        .toList();
  }

  /** A value that the library refuses shows that refusal, unless all of them are refused. */
  static <T> View of(String name, List<? extends T> values, Function<? super T, ?> function) {
    Objects.requireNonNull(name, "name");
    counted(values.size());
    List<String> labels = new ArrayList<>();
    List<View> views = new ArrayList<>();
    List<RuntimeException> refusals = new ArrayList<>();
    double size = 0;
    for (T value : values) {
      Interrupts.check();
      String label = name + " = " + label(value);
      View view;
      try {
        view = view(function.apply(value));
      } catch (IllegalArgumentException | IllegalStateException | ArithmeticException e) {
        view = Views.words(Refusal.message(e).orElseThrow(() -> e));
        refusals.add(e);
      }
      size += view.html().length() / 1e6;
      if (size > MOST_MEGABYTES) {
        throw new IllegalArgumentException(
            "By value %s of %s, the slider is past its limit of %s MB. Give fewer values, or show less."
                .formatted(views.size() + 1, values.size(), MOST_MEGABYTES));
      }
      labels.add(label);
      views.add(view);
    }
    if (refusals.size() == views.size()) {
      throw refusals.get(0);
    }
    return Slider.of(name, labels, views);
  }

  private static View view(@Nullable Object shown) {
    return shown == null ? Views.words("null") : Views.of(shown);
  }

  private static String label(@Nullable Object value) {
    if (value instanceof Double number) {
      return Numbers.brief(number, 10);
    }
    return value instanceof Scheme scheme ? scheme.label() : Output.describe(value);
  }

  private static int counted(double values) {
    if (values < 1 || values > MOST_VALUES) {
      throw new IllegalArgumentException(
          "The slider would have %s values. Give 1 to %s: each is computed and stored in advance."
              .formatted(Numbers.brief(values, 9), MOST_VALUES));
    }
    return (int) values;
  }
}
