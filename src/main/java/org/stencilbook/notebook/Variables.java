package org.stencilbook.notebook;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;

/**
 * Keeps a notebook's variables until a declaration or an assignment of their own succeeds.
 *
 * <p>JShell holds each variable in a static field of a class of its own. It compiles that class
 * anew whenever a name in a {@code var}'s initialiser is declared again, and in a kernel, which
 * cannot redefine classes, the new field starts at 0 or null. The old class stays loaded, so its
 * value can be copied over.
 */
final class Variables {
  private final JShell shell;
  private final ClassLoader cells;
  private final Consumer<String> warnings;
  private final Map<String, Slot> slots = new LinkedHashMap<>();

  /** For each declaration that has not ended yet, the variable that it replaces. */
  private final Map<Snippet, Optional<Slot>> replaced = new HashMap<>();

  private boolean repairing;

  Variables(JShell shell, ClassLoader cells, Consumer<String> warnings) {
    this.shell = shell;
    this.cells = cells;
    this.warnings = warnings;
    follow(false);
    replaced.clear();
  }

  /**
   * Lets a snippet that is compiled, but has not run, see every value: also the one it replaces.
   */
  void beforeSnippet() {
    if (!repairing) {
      slots.values().forEach(Slot::share);
      follow(true);
    }
  }

  /** Puts back whatever the event's snippet has displaced, and names what cannot be. */
  void afterSnippet(SnippetEvent event) {
    if (repairing) {
      return;
    }
    repairing = true;
    try {
      follow(false);
      Optional<Slot> before = replaced.remove(event.snippet());
      if (before != null && event.exception() != null) {
        undo((VarSnippet) event.snippet(), before);
      }
      repair();
    } finally {
      repairing = false;
    }
  }

  /** Notes new declarations, and moves values along with the fields that JShell has replaced. */
  private void follow(boolean beforeRun) {
    for (VarSnippet variable : variables()) {
      Slot old = slots.get(variable.name());
      boolean declared = old == null || !old.snippet().equals(variable);
      if (old != null && !declared && isInPlace(old)) {
        continue;
      }
      Slot now = slotOf(variable).orElse(null);
      if (now == null) {
        continue;
      }
      if (declared) {
        replaced.put(variable, Optional.ofNullable(old));
        slots.put(variable.name(), now);
        if (old != null && beforeRun) {
          now.startFrom(old);
        }
      } else if (old != null && now.type().equals(old.type())) {
        now.succeed(old);
        slots.put(variable.name(), now);
      }
    }
  }

  /** A declaration that throws declares nothing. JShell would leave 0 or null. */
  private void undo(VarSnippet failed, Optional<Slot> before) {
    if (before.isPresent()) {
      slots.put(failed.name(), before.get());
    } else {
      slots.remove(failed.name());
      shell.drop(failed);
    }
  }

  private void repair() {
    slots.values().removeIf(slot -> shell.status(slot.snippet()) == Snippet.Status.DROPPED);
    List<String> lost = new ArrayList<>();
    // Declaring one variable again can displace others, so each round looks at all of them.
    for (Optional<Slot> next = displaced(); next.isPresent(); next = displaced()) {
      Slot old = next.get();
      String name = old.snippet().name();
      Optional<Slot> home = homeFor(old).or(() -> declareLike(old));
      if (home.isPresent()) {
        home.get().succeed(old);
        slots.put(name, home.get());
      } else {
        slots.remove(name);
        shell.variables().filter(v -> v.name().equals(name)).toList().forEach(shell::drop);
        lost.add(name);
      }
    }
    if (!lost.isEmpty()) {
      warnings.accept(
          (lost.size() == 1
                  ? "The value of %s is lost, because its class has changed. Run the cell that"
                      + " declares it again."
                  : "The values of %s are lost, because their classes have changed. Run the cells"
                      + " that declare them again.")
              .formatted(String.join(", ", lost)));
    }
  }

  private Optional<Slot> displaced() {
    return slots.values().stream().filter(slot -> !isInPlace(slot)).findFirst();
  }

  /** The variable of the same name, if it can hold the old value. */
  private Optional<Slot> homeFor(Slot old) {
    return variables().stream()
        .filter(variable -> variable.name().equals(old.snippet().name()))
        .findFirst()
        .flatMap(this::slotOf)
        .filter(now -> now.type().equals(old.type()));
  }

  /** For a variable whose own declaration no longer compiles, or has been replaced. */
  private Optional<Slot> declareLike(Slot old) {
    String type = old.type().replaceAll("REPL\\.\\$JShell\\$\\w+\\$", "").replace('$', '.');
    shell.eval(type + " " + old.snippet().name() + ";");
    return homeFor(old);
  }

  /** Without those that JShell makes for the values of expressions. */
  private List<VarSnippet> variables() {
    return shell
        .variables()
        .filter(variable -> shell.status(variable) == Snippet.Status.VALID)
        .filter(variable -> variable.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND)
        .toList();
  }

  private boolean isInPlace(Slot slot) {
    return shell.status(slot.snippet()) == Snippet.Status.VALID
        && holder(slot.snippet()).equals(slot.holder());
  }

  private String holder(VarSnippet variable) {
    return shell.sourceCodeAnalysis().wrapper(variable).fullClassName();
  }

  /** Empty for the unnamed variable of newer Javas. */
  private Optional<Slot> slotOf(VarSnippet variable) {
    try {
      Field field = Class.forName(holder(variable), false, cells).getField(variable.name());
      return Optional.of(new Slot(variable, field));
    } catch (ReflectiveOperationException | LinkageError noField) {
      return Optional.empty();
    }
  }
}
