package org.stencilbook.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Norms;
import org.stencilbook.notebook.Manual.Entry;
import org.stencilbook.render.internal.Html;

class HelpTest {
  private static String text(Object subject) {
    return Help.on(subject).data().get("text/plain");
  }

  private static String example(String name) {
    return Examples.of(Manual.entries(entry -> entry.fullName().equals(name)).get(0)).orElseThrow();
  }

  @Test
  void theManualHasEveryPublicTypeAndStaticMethodOfTheCompiledLibrary() {
    List<String> known = Manual.entries(entry -> true).stream().map(Entry::fullName).toList();
    var library = Scheme.class.getProtectionDomain().getCodeSource().getLocation();
    List<Class<?>> types =
        new ClassFileImporter()
            .importUrl(library).stream()
                .filter(type -> type.isTopLevelClass() && !type.getName().contains(".internal."))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .toList();
    assertThat(types).contains(Scheme.class);
    for (Class<?> type : types) {
      assertThat(known).contains(type.getSimpleName());
      for (Method method : type.getDeclaredMethods()) {
        boolean hidden = method.toGenericString().contains(".internal.") || type.isEnum();
        int modifiers = method.getModifiers();
        if (Modifier.isPublic(modifiers) && Modifier.isStatic(modifiers) && !hidden) {
          assertThat(known).contains(type.getSimpleName() + "." + method.getName());
        }
      }
    }
    assertThat(Manual.entries(entry -> entry.inPackage().contains("internal"))).isEmpty();
  }

  @Test
  void everyEntryHasAnExampleAndEveryExampleNamesEntries() {
    assertThat(Manual.entries(entry -> Examples.of(entry).isEmpty()))
        .as("add an example to examples.jsh")
        .isEmpty();
    assertThat(
            Html.resource(Examples.class, "examples.jsh")
                .lines()
                .filter(line -> line.startsWith("/// "))
                .flatMap(line -> Arrays.stream(line.split(" ", -1)).skip(1)))
        .isSubsetOf(Manual.entries(entry -> true).stream().map(Entry::fullName).toList());
  }

  @Test
  void aMemberWithoutAnExampleGetsOneThatUsesItOrItsTypes() {
    assertThat(example("Profile.triangle")).contains("Profile.triangle(");
    assertThat(example("Run.cfl")).contains(".cfl(");
    assertThat(example("Stencil.mirrored")).isEqualTo(example("Stencil"));
    assertThat(example("NuSet.Range")).contains(".ranges()");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " robin ",
        "Boundary.robin",
        "Boundary::robin",
        "Boundary#robin",
        "robin(1, 0.5, 0)",
        "ROBIN",
        "org.stencilbook.grid.Boundary.robin"
      })
  void aMethodIsFoundHoweverItIsWritten(String name) {
    assertThat(text(name))
        .startsWith("Boundary.robin")
        .contains("static Boundary robin(double alpha, double beta, double value)", "Example");
  }

  @Test
  void signaturesAndTextAreAsInTheSource() {
    assertThat(text("Stencil.of")).contains("of(int... offsets)");
    assertThat(text("Norms.l1")).contains("double l1()", "the integral of |e|");
    assertThat(text(new Norms(0, 0, 0)))
        .startsWith("record Norms(double l1, double l2, double max)");
    assertThat(text(Axis.X)).startsWith("enum Axis");
    assertThat(text(Scheme.class)).contains("ν < 0").doesNotContain("{@", "<p>", "&");
    assertThat(Help.on("Scheme.terms").data().get("text/html")).contains("List&lt;Scheme&gt;");
  }

  @Test
  void aNameOfSeveralClassesShowsEachAndCaseTellsAClassFromAMethod() {
    assertThat(text("mass")).contains("Field.mass", "Result.mass");
    assertThat(text("Stencil")).startsWith("class Stencil");
    assertThat(text("stencil")).contains("Scheme.stencil").doesNotContain("class Stencil");
  }

  @Test
  void otherLibrariesValuesShowTheirMethods() {
    DoubleUnaryOperator lambda = x -> x;
    assertThat(text(lambda)).contains("double applyAsDouble(double)");
    assertThat(text(List.of(1))).contains("int size()");
    assertThat(text("tanh")).contains("double tanh(double)").doesNotContain("sqrt");
  }

  @Test
  void anyOtherWordIsSearchedForAndASlipGetsTheNearestName() {
    assertThat(text("insulate")).contains("Boundary.neumann");
    assertThatThrownBy(() -> Help.on("dirichelt")).hasMessageContaining("name is dirichlet;");
    assertThatThrownBy(() -> Help.on("<zzz>"))
        .hasMessageEndingWith("it. help() lists the classes.");
    assertThatThrownBy(() -> Help.on(null)).hasMessageContaining("given null");
  }
}
