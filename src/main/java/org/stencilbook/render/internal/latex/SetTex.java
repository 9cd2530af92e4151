package org.stencilbook.render.internal.latex;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.analysis.Accuracy;
import org.stencilbook.analysis.NuSet;
import org.stencilbook.analysis.Stability;
import org.stencilbook.analysis.internal.Proofs;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.internal.Numbers;

/** Values of ν and sets of them: where a scheme is stable, and where it gains accuracy. */
public final class SetTex {
  private SetTex() {}

  /** A fraction if it is known as one, and otherwise a decimal. */
  public static String of(Real value, Detail detail) {
    if (value.fraction().isEmpty() && Double.isInfinite(value.value())) {
      return value.value() < 0 ? "-\\infty" : "\\infty";
    }
    return value.fraction().map(detail::number).orElseGet(() -> Numbers.tex(value.toString()));
  }

  /** The set, with its proof only if that has a gap. */
  public static String of(NuSet set, Detail detail) {
    return Block.stack(
        List.of(
            Block.flow(Terms.wrap("\\nu \\in ", pieces(set, detail), ""), detail.lines(12)),
            set.isProved() ? "" : sentence(set.proof())));
  }

  /** The stable set and what is proved of it. In brief, no long search is started. */
  public static String of(Stability stability, Detail detail) {
    Subject subject = stability.subject();
    if (subject.numbers().size() > 1) {
      List<String> pieces = new ArrayList<>(List.of("\\text{Stability depends on }"));
      for (int i = 0; i < subject.numbers().size(); i++) {
        Recurrence.Nu nu = subject.numbers().get(i);
        pieces.add(
            "\\nu_{%s} \\text{ for } %s%s"
                .formatted(
                    i + 1,
                    nu.subscript().isEmpty() ? "u" : EquationTex.derivative(nu.subscript()),
                    i + 1 < subject.numbers().size() ? ",\\;" : "."));
      }
      return Block.stack(
          List.of(
              Block.flow(pieces, Block.ALL),
              sentence(
                  "Give contains a value for each; verdict says if its answer is proved or sampled."
                      + (pieces.size() == 3 ? " Plots.stabilityMap draws the region." : ""))));
    }
    if (detail == Detail.BRIEF && !Proofs.isQuick(subject)) {
      return sentence(
          "The stable set of so large a scheme takes a while. Ask for limit(), stableSet() or contains(nu).");
    }
    NuSet set = stability.stableSet();
    return Block.stack(
        List.of(
            set.isEmpty()
                ? "\\text{Unstable for every } \\nu"
                : Block.flow(
                    Terms.wrap("\\text{Stable for } \\nu \\in ", pieces(set, detail), ""),
                    detail.lines(12)),
            sentence(set.proof())));
  }

  /** How the error falls, in general and at each ν where it falls faster. */
  public static String of(Accuracy accuracy, Detail detail) {
    Block block =
        new Block()
            .row(
                "\\text{error}",
                List.of("= " + order(accuracy.slope()) + " \\text{ at fixed } \\nu"));
    Map<Integer, List<Real>> bySlope =
        accuracy.gains().stream()
            .collect(
                Collectors.groupingBy(
                    Accuracy.Gain::slope,
                    TreeMap::new,
                    Collectors.mapping(Accuracy.Gain::nu, Collectors.toList())));
    bySlope.forEach(
        (slope, values) -> {
          String lead =
              "= " + (slope == Accuracy.EXACT ? "0" : order(slope)) + " \\text{ at } \\nu ";
          block.row(
              "\\text{error}",
              values.size() == 1
                  ? List.of(lead + "= " + of(values.get(0), detail))
                  : Terms.wrap(lead + "\\in ", points(values, detail), ""),
              detail.lines(8),
              "\\}");
        });
    return block.toString();
  }

  static String order(int power) {
    return power == 0 ? "O(1)" : "O(" + Terms.power("\\Delta x", power) + ")";
  }

  private static List<String> pieces(NuSet set, Detail detail) {
    List<String> pieces = new ArrayList<>();
    for (NuSet.Range range : set.ranges()) {
      String from = of(range.from(), detail);
      String to = of(range.to(), detail);
      boolean tall = (from + to).contains("\\frac");
      String left = (tall ? "\\Bigl" : "") + (isOpen(set, range.from()) ? "(" : "[");
      pieces.add((pieces.isEmpty() ? "" : "\\cup ") + left + from + ",\\,");
      pieces.add("{" + to + "}" + (tall ? "\\Bigr" : "") + (isOpen(set, range.to()) ? ")" : "]"));
    }
    if (!set.points().isEmpty()) {
      pieces.addAll(Terms.wrap(pieces.isEmpty() ? "" : "\\cup ", points(set.points(), detail), ""));
    }
    return pieces.isEmpty() ? List.of("\\emptyset") : pieces;
  }

  private static boolean isOpen(NuSet set, Real end) {
    return Double.isInfinite(end.value()) || set.openEnds().contains(end);
  }

  /** Ascending values in braces. Five or more consecutive integers are given by their ends. */
  static List<String> points(List<Real> values, Detail detail) {
    List<String> items = new ArrayList<>();
    for (int start = 0, end = 0; start < values.size(); start = ++end) {
      while (end + 1 < values.size() && isNextInteger(values.get(end), values.get(end + 1))) {
        end++;
      }
      if (end - start >= 4) {
        items.add(of(values.get(start), detail) + ", \\ldots, " + of(values.get(end), detail));
      } else {
        values.subList(start, end + 1).forEach(value -> items.add(of(value, detail)));
      }
    }
    List<String> pieces = new ArrayList<>();
    for (String item : items) {
      // The braces keep a minus sign at the start of a line from being set as a subtraction.
      pieces.add("{" + item + "}" + (pieces.size() + 1 < items.size() ? "," : ""));
    }
    return Terms.wrap("\\{", pieces, "\\}");
  }

  private static boolean isNextInteger(Real a, Real b) {
    return a.fraction()
        .filter(x -> Fractions.denominator(x).equals(BigInteger.ONE))
        .map(x -> x.add(BigFraction.ONE))
        .filter(next -> b.fraction().filter(next::equals).isPresent())
        .isPresent();
  }

  /** The library's own plain words, which hold nothing that LaTeX treats specially. */
  private static String sentence(String words) {
    return Block.flow(
            Arrays.stream(words.split(" ", -1)).map(word -> "\\text{" + word + " }").toList(),
            Block.ALL)
        .replace("} \\text{", "");
  }
}
