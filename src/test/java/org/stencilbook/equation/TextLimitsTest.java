package org.stencilbook.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.render.Latex;

/** No text, however it is nested or bound, gives anything but an equation or a refusal. */
class TextLimitsTest {
  private static final int TRIALS = 1_500;
  private static final Field DATA = Field.of(Grid.periodic(0, 1, 8), x -> x);
  private static final List<String> NAMES = List.of("a", "b", "ρ", "c_0", "f(s)");
  private static final List<String> LEAVES =
      List.of(
          "u u u v x y t a b \\rho c_0 s i e pi 0 1 2 0.5 1e200 u_x u_xx v_y u_t lap".split(" "));
  private static final List<String> FORMS =
      List.of(
          ("# + #;# - #;# #;# * #;#/#;-#;(#);(#)^2;(#)^(#);(#)_x;(#)_t;(#)_xy;|#|;sin(#);exp #;"
                  + "max(#, #);f(#);a(#);b(x);lap(#);∇²#;div(# grad #);|grad #|^2;(#, #)·∇#;(# < #);"
                  + "(1 + lap)^2 #;\\frac{#}{#};∂(#)/∂x;\\frac{\\partial #}{\\partial y};d/dx(#);"
                  + "delta(x - #);if(#, #, #);sqrt(#);conj(#);\\left[#\\right];∂_x #")
              .split(";"));
  private static final List<String> NOISE =
      List.of(
          ("(#)#|#,#;#=#\n#_#^#²#\\#{#}#∂#∇#d#/#.#<#\\frac#\\\\#&#%#$#𝑢#\ud83d#where#_{#_r#<b>#\\input"
                  + "#Δ#ₓ#₀#√#\\text{#dt#_{ }#_{_}")
              .split("#"));
  private static final Set<String> COMMANDS =
      Set.of(
          ("begin end text frac left right quad qquad cdot times nabla partial sqrt operatorname"
                  + " mathit le ge rho pi delta Delta to bar")
              .split(" "));

  @Test
  void anyTextAndAnyBindingsGiveAnEquationOrARefusal() {
    Random random = new Random(13);
    int understood = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      String text =
          (random.nextInt(4) == 0 ? "u_tt = " : "u_t = ")
              + formula(random, 3)
              + (random.nextBoolean() ? "; v_t = " : "\nv = ")
              + formula(random, 1);
      text = spoilt(random, text);
      StringBuilder story = new StringBuilder(text);
      Equation equation;
      try {
        Scheme scheme = Scheme.of(text).where("s", 3);
        for (String name : NAMES) {
          String value = spoilt(random, formula(random, random.nextInt(2)));
          int kind = name.contains("(") ? 0 : random.nextInt(16);
          story.append(" | ").append(name).append(" of kind ").append(kind).append(": " + value);
          scheme =
              kind < 7
                  ? scheme.where(name, value)
                  : kind < 14
                      ? scheme.where(name, -1.5)
                      : kind == 14 ? scheme.where(name, Math::cos) : scheme.where(name, DATA);
        }
        equation = scheme.equation().in(1 + trial % 3);
      } catch (IllegalArgumentException e) {
        assertThat(e).as("%s", story).hasMessageMatching("(?s)At character .*|\\w+ is a field, .*");
        continue;
      } catch (RuntimeException e) {
        throw new AssertionError(story.toString(), e);
      }
      requireHarmless(Latex.of(equation), story.toString());
      // Functions and data have no text, and a value with u_t would read back as an equation.
      if (equation.isBound() && !equation.toString().matches(".* where .*(_[xy]*t| is ).*")) {
        assertThat(Equation.parse(equation.toString()).in(1 + trial % 3))
            .as("%s", story)
            .isEqualTo(equation);
        understood++;
      }
    }
    assertThat(understood).isBetween(TRIALS / 10, TRIALS * 9 / 10);
  }

  @Test
  void anyWrittenSchemeGivesItsFindingsOrARefusal() {
    List<String> leaves =
        List.of(
            ("u[n,j] u[n,j+1] u_{j-1}^n u_j^n u^{n-1}_j u[n+1,j] u[n+1,j-1] v[j] v_{j+1} \\bar{u}_j F[n,j+1/2] x[j+1/2]"
                    + " t_n x dt dx Δx a 0 1 2 0.5 pi 1e200")
                .split(" "));
    List<String> forms =
        List.of(
            ("# + #;# - #;# #;#/#;(#)/dx;-#;(#)^2;(#)^(#);|#|;sin(#);exp(#);max(#, #);f(#);(# < #);\\frac{#}{#};"
                    + "(#)_{j+1};if(#, #, #);sqrt(#);(u[n,j+1] - u[n,j])/dx #;\\left[#\\right]")
                .split(";"));
    Random random = new Random(14);
    int understood = 0;
    for (int trial = 0; trial < 160; trial++) {
      String text =
          "v[j] = %s; \\bar u_j = %s\nu[n+1,j] = u[n,j] + dt (%s)"
              .formatted(
                  formula(random, 1, leaves.subList(0, 5), forms),
                  formula(random, 1, leaves.subList(0, 5), forms),
                  formula(random, 2, leaves, forms));
      text = spoilt(random, text) + " where a = -1.5, F = a u^2, f(s) = s/(1 + s^2)";
      try {
        Scheme scheme = Scheme.written(text);
        requireHarmless(Latex.of(scheme), text);
        if (scheme.method().equation().isBound()) {
          String shown = scheme.method().written().orElseThrow().display().toString();
          assertThat(Scheme.written(shown)).as(text).isEqualTo(scheme);
          scheme
              .on(Grid.periodic(1, 2, 8))
              .from("2 + sin(2 pi x)")
              .dt(1e-3)
              .allowUnstable()
              .steps(1);
          understood++;
        }
      } catch (IllegalArgumentException e) {
        assertThat(e).as(text).hasMessageMatching("(?s)(At character|The scheme gives) .*");
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(understood).isBetween(16, 144);
  }

  @Test
  void aWrittenSchemeHasTheSameLimits() {
    String head = "u[n+1,j] = u[n,j] + dt ";
    StringBuilder stages = new StringBuilder("v0[j] = u[n,j]; ");
    for (int k = 1; k < 20; k++) {
      stages.append("v%s[j] = v%s[j+1] v%2$s[j-1] + u[n,j]/dx; ".formatted(k, k - 1));
    }
    Map.of(
            head + "(".repeat(300), "limit of 32",
            head + "u[n,j] ".repeat(300), "limit is 2000",
            head + "u_{j" + "{".repeat(1900), "underscore",
            head + "u[n" + "+1".repeat(950) + "]", "an index is",
            stages + head + "v19[j]", "more terms than the limit")
        .forEach(
            (text, reason) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> Scheme.written(text))
                    .withMessageContaining(reason));
  }

  @Test
  void everyKindOfNestingHasALimit() {
    for (String opening :
        List.of("(", "|", "sin ", "lap ", "∂_x ", "2^", "f(", "\\frac{", "√", "∇·")) {
      assertThatIllegalArgumentException()
          .as(opening)
          .isThrownBy(() -> Equation.parse("u_t = " + opening.repeat(300) + "u"))
          .withMessageContaining("limit of 32");
    }
  }

  @Test
  void whatNamesExpandToHasALimit() {
    assertRefused(20, inner -> inner + " + " + inner, "20,000 operations");
    assertRefused(40, inner -> "sin(" + inner + ")", "limit of 32");
    assertRefused(30, inner -> inner + "/x".repeat(900), "1,024 operations");
    assertRefused(3, inner -> inner + "+x".repeat(900), "1,024 operations");
    assertRefused(30, inner -> "lap(" + inner + ") + z", "limit of");
    assertRefused(30, inner -> "(1 + lap)^8 " + inner, "limit of");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Scheme.of("u_t = " + "f(".repeat(30) + "u" + ")".repeat(30)).where("f(s)", "s s"))
        .withMessageContaining("20,000 operations");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Equation.parse("u_t = " + "(".repeat(20) + "lap" + ")^8".repeat(20) + " u"))
        .withMessageContaining("limit of");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Equation.parse("u_t = u_z + sin(" + "lap ".repeat(30) + "x)"))
        .withMessageContaining("20,000 operations");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.of("u_t = a").where("a", "b").where("b", "1 + a"))
        .withMessageContaining("a needs b needs a");
  }

  @Test
  void theLongestTextFitsOnTheStack() {
    for (String tail : List.of("/x".repeat(990), "+x".repeat(990), " u".repeat(990))) {
      Equation equation = Equation.parse("u_t = u" + tail);
      assertThat(Equation.parse(equation.toString().replace(" + ", "+"))).isEqualTo(equation);
      assertThat(Latex.of(equation)).contains("u_t");
    }
  }

  private static void assertRefused(int depth, UnaryOperator<String> level, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> {
              Scheme scheme = Scheme.of("u_t = a" + depth).where("a0", "u");
              for (int k = 1; k <= depth; k++) {
                scheme = scheme.where("a" + k, level.apply("a" + (k - 1)));
              }
            })
        .withMessageContaining(reason);
  }

  private static void requireHarmless(String tex, String story) {
    assertThat(Pattern.compile("\\\\([A-Za-z]+)").matcher(tex.replace("\\\\", " ")).results())
        .as(story)
        .allMatch(command -> COMMANDS.contains(command.group(1)));
    assertThat(tex).as(story).doesNotContainPattern("[%$#]|<\\S");
    assertThat(tex.replace("{", "")).as(story).hasSameSizeAs(tex.replace("}", ""));
  }

  private static String formula(Random random, int depth) {
    return formula(random, depth, LEAVES, FORMS);
  }

  private static String formula(Random random, int depth, List<String> leaves, List<String> forms) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return leaves.get(random.nextInt(leaves.size()));
    }
    StringBuilder text = new StringBuilder();
    for (char c : forms.get(random.nextInt(forms.size())).toCharArray()) {
      text.append(c == '#' ? formula(random, depth - 1, leaves, forms) : String.valueOf(c));
    }
    return text.toString();
  }

  private static String spoilt(Random random, String text) {
    StringBuilder result = new StringBuilder(text);
    while (random.nextInt(text.length() > 12 ? 4 : 40) == 0) {
      int at = random.nextInt(result.length() + 1);
      result.replace(at, at + random.nextInt(2), NOISE.get(random.nextInt(NOISE.size())));
    }
    return result.toString();
  }
}
