package org.stencilbook;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What users' code can rely on in a type, one fact a line. A compatible change only adds lines. So
 * whatever must not grow, such as an enum's constants or an interface's abstract methods, is one
 * line.
 */
final class Signatures {
  private Signatures() {}

  /** Whether code in another package can name the type. */
  static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** The facts of a type, with the members that it has from the classes that pass the filter. */
  static List<String> of(Class<?> type, Predicate<Class<?>> declaredIn) {
    List<String> facts = new ArrayList<>();
    boolean open = isOpen(type);
    facts.add(
        words(
            Modifier.toString(
                type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC)),
            kind(type),
            variables(type.getTypeParameters())));
    lineage(type)
        .flatMap(Signatures::parents)
        .filter(parent -> parent != Object.class)
        .filter(parent -> !(parent instanceof Class<?> plain) || isVisible(plain))
        .forEach(parent -> facts.add("is a " + parent.getTypeName()));
    if (type.isEnum()) {
      facts.add(
          "has just the constants "
              + list(Arrays.stream(type.getEnumConstants()).map(c -> ((Enum<?>) c).name())));
    } else if (type.isRecord()) {
      facts.add(
          "has just the components "
              + list(Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName)));
    } else if (type.isSealed()) {
      facts.add(
          "permits just "
              + list(Arrays.stream(type.getPermittedSubclasses()).map(Class::getName).sorted()));
    } else if (open) {
      facts.add(
          "can be extended, given just ["
              + list(
                  methods(type)
                      .filter(method -> Modifier.isAbstract(method.getModifiers()))
                      .map(Signatures::erased)
                      .sorted())
              + "]");
    }
    Stream.<Stream<? extends Member>>of(
            Arrays.stream(type.getDeclaredConstructors()),
            lineage(type).flatMap(each -> Arrays.stream(each.getDeclaredFields())),
            methods(type))
        .<Member>flatMap(members -> members)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> declaredIn.test(member.getDeclaringClass()))
        .forEach(member -> facts.add(member(member, type, open)));
    return facts.stream().distinct().sorted().toList();
  }

  private static boolean isOpen(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> isVisible(constructor.getModifiers())));
  }

  private static String kind(Class<?> type) {
    return type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
  }

  /** The type and all above it, classes before interfaces, so that the nearest method is first. */
  private static Stream<Class<?>> lineage(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      all.add(each);
    }
    for (int i = 0; i < all.size(); i++) {
      all.addAll(List.of(all.get(i).getInterfaces()));
    }
    return all.stream().distinct();
  }

  private static Stream<Type> parents(Class<?> type) {
    return Stream.concat(
        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()));
  }

  private static Stream<Method> methods(Class<?> type) {
    Map<String, Method> nearest = new LinkedHashMap<>();
    lineage(type)
        .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
        .filter(method -> !method.isSynthetic())
        .filter(
            method ->
                method.getDeclaringClass() == type
                    || !method.getDeclaringClass().isInterface()
                    || !Modifier.isStatic(method.getModifiers()))
        .forEach(method -> nearest.putIfAbsent(erased(method), method));
    return nearest.values().stream();
  }

  private static String erased(Method method) {
    return method.getName() + "(" + names(method.getParameterTypes()) + ")";
  }

  private static String member(Member member, Class<?> type, boolean open) {
    int shown = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
    shown |= open || member instanceof Field ? Modifier.FINAL : 0;
    String modifiers = Modifier.toString(member.getModifiers() & shown);
    if (member instanceof Field field) {
      return words(modifiers, field.getGenericType().getTypeName(), field.getName(), value(field));
    }
    Executable call = (Executable) member;
    String parameters = names(call.getGenericParameterTypes());
    return words(
        modifiers,
        call instanceof Constructor<?> && Modifier.isAbstract(type.getModifiers())
            ? "abstract"
            : "",
        variables(call.getTypeParameters()),
        call instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : "new",
        "(" + (call.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")",
        call.getExceptionTypes().length == 0
            ? ""
            : "throws " + names(call.getGenericExceptionTypes()));
  }

  /** The compiler copies a constant into its callers, so its value is part of the promise. */
  private static String value(Field field) {
    boolean constant =
        Modifier.isStatic(field.getModifiers())
            && Modifier.isFinal(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    try {
      return constant && field.trySetAccessible() ? "= " + field.get(null) : "";
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
            .collect(Collectors.joining("; ", "<", ">"));
  }

  private static String names(Type[] types) {
    return list(Arrays.stream(types).map(Type::getTypeName));
  }

  private static String list(Stream<String> items) {
    return items.collect(Collectors.joining(", "));
  }

  private static String words(String... words) {
    return Arrays.stream(words)
        .filter(word -> !word.isEmpty())
        .collect(Collectors.joining(" "))
        .replace(" (", "(");
  }
}
