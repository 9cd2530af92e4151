package org.stencilbook.render.internal.latex;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.Printer;
import org.stencilbook.march.internal.step.Written;

/** A written scheme as a textbook prints it, and below it what its Taylor expansion found. */
final class WrittenTex {
  /** A run of mathematics within a sentence, or else a word. */
  private static final Pattern PIECE =
      Pattern.compile("(O\\(.*\\)|(?:1/)?\\(?Δ\\S*(?: Δ\\S*)*(?: → 0)?)|\\S+");

  private WrittenTex() {}

  static String of(Written scheme, @Nullable String name, Detail detail) {
    List<String> blocks = new ArrayList<>(List.of(EquationTex.of(scheme.display(), detail)));
    if (!scheme.equation().isBound()) {
      return blocks.get(0);
    }
    String opening = scheme.consistency().isConsistent() ? "solves" : "gives";
    String subject =
        name != null && name.matches("[A-Za-z –-]{1,40}")
            ? Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('–', '-')
            : "It";
    List<String> pieces =
        new ArrayList<>(
            List.of(
                "\\text{"
                    + subject
                    + (scheme.isImplicit() ? " is implicit, and " : " ")
                    + opening
                    + " }"));
    pieces.addAll(Printer.tex(detail::number).pieces(scheme.shown().display().equations().get(0)));
    blocks.add(Block.flow(pieces, detail.lines(6)));
    for (String sentence : scheme.consistency().toString().split("(?<=\\.) ", -1)) {
      List<String> words = new ArrayList<>();
      for (Matcher found = PIECE.matcher(sentence); found.find(); ) {
        boolean ends = found.end() == sentence.length() || sentence.charAt(found.end()) != ' ';
        words.add(
            found.group(1) == null
                ? "\\text{" + found.group() + (ends ? "}" : " }")
                : mathematics(found.group()) + (ends ? "" : "\\ "));
      }
      blocks.add(Block.flow(words, detail.lines(3)).replace(" } \\text{", " "));
    }
    return Block.stack(blocks);
  }

  private static String mathematics(String text) {
    return Normalizer.normalize(text.replaceAll("[⁰¹²³⁴-⁹]+", "^{$0}"), Normalizer.Form.NFKC)
        .replace("Δ", "\\Delta ")
        .replace("→", "\\to");
  }
}
