package org.stencilbook.notebook;

import java.lang.reflect.Field;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/** Where a notebook's variable has its value: in a static field of a class that JShell made. */
final class Slot {
  private final VarSnippet snippet;
  private final Field field;

  /** With the fields that held this variable before, which older lambdas still use. */
  private final Set<Field> fields = new LinkedHashSet<>();

  private @Nullable Object shared;

  Slot(VarSnippet snippet, Field field) {
    this.snippet = snippet;
    this.field = field;
    field.setAccessible(true);
    fields.add(field);
  }

  VarSnippet snippet() {
    return snippet;
  }

  String holder() {
    return field.getDeclaringClass().getName();
  }

  /** Names the holder of each of the notebook's own classes, and so tells their versions apart. */
  String type() {
    return field.getGenericType().getTypeName();
  }

  /** Starts a new variable at the value of the one that it replaces, if the types allow it. */
  void startFrom(Slot old) {
    try {
      write(field, read(old.field));
    } catch (IllegalArgumentException otherType) {
      // The declaration is about to set a value of its own.
    }
  }

  /** Becomes the same variable as the old one, which has the same type. */
  void succeed(Slot old) {
    old.share();
    shared = read(old.field);
    write(field, shared);
    fields.addAll(old.fields);
  }

  /** Passes an assignment to any of the variable's fields on to the others. */
  void share() {
    if (fields.size() == 1) {
      return;
    }
    for (Field source : fields) {
      Object value = read(source);
      if (field.getType().isPrimitive() ? !Objects.equals(value, shared) : value != shared) {
        shared = value;
        fields.forEach(each -> write(each, value));
        return;
      }
    }
  }

  private static @Nullable Object read(Field field) {
    try {
      return field.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot read " + field, e);
    }
  }

  private static void write(Field field, @Nullable Object value) {
    try {
      field.set(null, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot write " + field, e);
    }
  }
}
