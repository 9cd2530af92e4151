package org.stencilbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever was released stays: each line of {@code src/test/resources/released/api.txt} must hold.
 *
 * <p>When they all do, the test writes today's lines to {@code target/api.txt}. At a release, copy
 * that file over the list. Never remove or edit a line by hand.
 *
 * <p>The list cannot show that a new overload makes an old call ambiguous. The notebooks and the
 * guide, which the build runs, stand guard there.
 */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/api.txt");
  private static final Pattern INTERNAL =
      Pattern.compile("org\\.stencilbook\\.(\\w+\\.)*internal\\.");

  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    List<String> released = Files.readAllLines(RELEASED);
    assertThat(released).hasSizeGreaterThan(500);
    List<String> broken = new ArrayList<>(released);
    broken.removeAll(library(owner -> true)); // A method may move up to a supertype.
    assertThat(broken).as("released, but gone or changed").isEmpty();

    List<String> today = library(owner -> owner.getName().startsWith("org.stencilbook."));
    Files.write(
        Files.createDirectories(Path.of("target")).resolve("api.txt"),
        Stream.concat(released.stream(), today.stream()).distinct().sorted().toList());
  }

  /** The members marked hidden are those that name an internal type, so one filter serves. */
  static List<String> library(Predicate<Class<?>> declaredIn) {
    return new ClassFileImporter()
        .importUrl(Scheme.class.getProtectionDomain().getCodeSource().getLocation()).stream()
            .filter(type -> !INTERNAL.matcher(type.getName()).find())
            .map(JavaClass::reflect)
            .filter(Signatures::isVisible)
            .flatMap(
                type ->
                    Signatures.of(type, declaredIn).stream()
                        .map(fact -> type.getName() + ": " + fact))
            .filter(line -> !INTERNAL.matcher(line).find())
            .map(line -> line.replaceAll("\\b(org\\.stencilbook|java\\.lang)\\.", ""))
            .sorted()
            .toList();
  }

  static Stream<Arguments> changes() {
    return Stream.of(
        arguments(Shape.class, Wider.class, List.of()),
        arguments(Shape.class, Stricter.class, List.of("can be extended, given just [area()]")),
        arguments(Two.class, Three.class, List.of("has just the constants A, B")),
        arguments(
            Box.class,
            Changed.class,
            List.of(
                "can be extended, given just []",
                "is a java.io.Serializable",
                "protected void hook()",
                "public java.util.List<java.lang.String> names()",
                "public static final int SIZE = 1",
                "public void add(int...)",
                "public void save()",
                "public void share()")));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void onlyABreakingChangeLosesLines(Class<?> before, Class<?> after, List<String> lost) {
    List<String> facts = new ArrayList<>(Signatures.of(before, before::equals));
    facts.removeAll(
        Signatures.of(after, owner -> true).stream()
            .map(fact -> fact.replace(after.getName(), before.getName()))
            .toList());
    assertThat(facts).isEqualTo(lost);
  }

  public interface Shape {
    double area();
  }

  public interface Wider extends Shape {
    default void draw() {}
  }

  public interface Stricter extends Shape {
    void draw();
  }

  public enum Two {
    A,
    B
  }

  public enum Three {
    A,
    B,
    C
  }

  public static class Box implements Serializable {
    public static final int SIZE = 1;

    public List<String> names() {
      return List.of();
    }

    public void add(int... values) {}

    public void save() {}

    public void share() {}

    protected void hook() {}
  }

  public static final class Changed {
    public static final int SIZE = 2;

    public List<Object> names() {
      return List.of();
    }

    public void add(int[] values) {}

    public void save() throws IOException {}

    public static void share() {}
  }
}
