package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a name that has no value may have been meant as. */
final class Hints {
  private Hints() {}

  /**
   * A sentence after a space, or nothing.
   *
   * @param spare the names that are bound and not used
   */
  static String of(String name, Scope scope, Set<String> fields, List<String> spare) {
    Set<String> known = scope.boundNames();
    known.addAll(fields);
    known.addAll(Functions.names());
    known.add("pi");
    Optional<String> near = Names.nearest(name, spare);
    if (near.isPresent()) {
      return " Did you mean %s, which has one?".formatted(near.get());
    }
    if (Functions.named(name).isPresent() && !name.equals("delta")) {
      return " As a function it needs brackets: %s(…).".formatted(name);
    }
    for (String field : fields) {
      if (field.length() > name.length() && field.endsWith(name) && !Names.isGreek(field)) {
        return " The field is %s: for a product, write %s %s."
            .formatted(field, field.substring(0, field.length() - name.length()), name);
      }
    }
    List<String> factors = new ArrayList<>(known);
    factors.addAll(List.of("x", "y", "z", "t", "i"));
    for (String head : factors) {
      if (!Names.isGreek(name)
          && name.startsWith(head)
          && factors.contains(name.substring(head.length()))) {
        return " Did you mean %s %s, with a space?".formatted(head, name.substring(head.length()));
      }
    }
    String suggestion = Names.suggestion(name, known);
    if (!suggestion.isEmpty()) {
      return suggestion;
    }
    return scope
        .asMultipleOfField(name)
        .map(" It is one name; a product needs a space, as in %s."::formatted)
        .orElse(spare.isEmpty() ? "" : " Bound but not used: %s.".formatted(Reading.list(spare)));
  }
}
