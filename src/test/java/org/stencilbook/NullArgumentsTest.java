package org.stencilbook;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.equation.WaveSpeed;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.DoubleTernaryOperator;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

/** Passes null for each parameter of each public method, with sound values for the others. */
class NullArgumentsTest {
  private static final Set<String> PACKAGES =
      Set.of("org.stencilbook.equation", "org.stencilbook.grid");

  /** Null is allowed, the compiler writes the method, or it is hidden. */
  private static final Set<String> EXEMPT = Set.of("equals", "valueOf", "adopt");

  private static final Grid GRID = Grid.interval(0, 1, 1);
  private static final Map<Class<?>, Object> SAMPLES =
      Map.ofEntries(
          entry(int.class, 1),
          entry(double.class, 1.0),
          entry(boolean.class, true),
          entry(double[].class, new double[] {0, 1}),
          entry(BigFraction.class, BigFraction.ONE),
          entry(Polynomial.class, Polynomial.X),
          entry(DoubleUnaryOperator.class, (DoubleUnaryOperator) Math::sin),
          entry(DoubleBinaryOperator.class, (DoubleBinaryOperator) Math::max),
          entry(DoubleTernaryOperator.class, (DoubleTernaryOperator) Math::fma),
          entry(Axis.class, Axis.X),
          entry(Term.class, Term.of(1, 1)),
          entry(Equation.class, Equation.of()),
          entry(WaveSpeed.class, WaveSpeed.of(Polynomial.X)),
          entry(Boundary.class, Boundary.dirichlet(0)),
          entry(Grid.class, GRID),
          entry(Field.class, Field.of(GRID, x -> x)),
          entry(Profile.class, Profile.sine(1)));

  @Test
  void eachGetsASentence() {
    int tried = 0;
    for (Executable member : members()) {
      Class<?>[] types = member.getParameterTypes();
      for (int i = 0; i < types.length; i++) {
        if (!types[i].isPrimitive()) {
          Object[] arguments = Arrays.stream(types).map(SAMPLES::get).toArray();
          arguments[i] = null;
          assertThatThrownBy(() -> call(member, arguments), "argument %s of %s", i, member)
              .cause()
              .as("argument %s of %s", i, member)
              .isInstanceOf(IllegalArgumentException.class)
              .hasMessageContaining(" is null. Give one");
          tried++;
        }
      }
    }
    assertThat(tried).isGreaterThan(30);
  }

  @Test
  void soDoesOneAmongSeveralTerms() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Equation.of(Term.of(1, 1), null))
        .withMessageStartingWith("A term is null.");
  }

  private static List<Executable> members() {
    return new ClassFileImporter()
        .importUrl(Scheme.class.getProtectionDomain().getCodeSource().getLocation()).stream()
            .filter(type -> PACKAGES.contains(type.getPackageName()))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(
                type ->
                    Stream.<Executable>concat(
                        Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods())))
            .filter(
                member ->
                    Modifier.isPublic(member.getModifiers()) && !EXEMPT.contains(member.getName()))
            .toList();
  }

  private static void call(Executable member, Object[] arguments)
      throws ReflectiveOperationException {
    if (member instanceof Method method) {
      method.invoke(SAMPLES.get(method.getDeclaringClass()), arguments);
    } else {
      ((Constructor<?>) member).newInstance(arguments);
    }
  }
}
