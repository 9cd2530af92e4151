package org.stencilbook.notebook;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stencilbook.notebook.Manual.Entry;
import org.stencilbook.render.internal.Html;

/** Finds the cell of {@code examples.jsh} that best shows a type or a member. */
final class Examples {
  /**
   * A cell that runs by itself.
   *
   * @param subjects the types and members that it was written for
   */
  private record Example(List<String> subjects, String code) {
    boolean isAbout(String type) {
      return subjects.stream().anyMatch(each -> each.equals(type) || each.startsWith(type + "."));
    }
  }

  private static final List<Example> ALL =
      Arrays.stream(Html.resource(Examples.class, "examples.jsh").split("(?m)^/// ", -1))
          .skip(1)
          .map(text -> text.split("\n", 2))
          .map(part -> new Example(List.of(part[0].split(" ", -1)), part[1].strip()))
          .toList();

  private Examples() {}

  /** Its own example; or else one that uses it; or else its type's. */
  static Optional<String> of(Entry entry) {
    return find(entry).map(Example::code);
  }

  private static Optional<Example> find(Entry entry) {
    return shortest(example -> example.subjects().contains(entry.fullName()))
        .or(() -> entry.isType() ? Optional.empty() : using(entry))
        .or(() -> ofType(entry.type()));
  }

  private static Optional<Example> ofType(String type) {
    Pattern returned = Pattern.compile("\\b" + type.replaceAll(".*\\.", "") + "\\b[^(]* \\w+\\(");
    Stream<Entry> sources = Manual.entries(e -> returned.matcher(e.signature()).find()).stream();
    return shortest(example -> example.subjects().contains(type))
        .or(() -> shortest(example -> example.code().contains(type + ".")))
        .or(() -> sources.flatMap(source -> using(source).stream()).findFirst())
        .or(() -> type.contains(".") ? ofType(type.replaceAll("\\.\\w+$", "")) : Optional.empty());
  }

  /** Text cannot tell whose method a call is, unless the name is unique or the example says so. */
  private static Optional<Example> using(Entry member) {
    String call = (member.isStatic() ? "\\b" + member.type() : "") + "\\." + member.name() + "\\b";
    Predicate<String> calls = Pattern.compile(call).asPredicate();
    boolean certain =
        member.isStatic()
            || Manual.entries(e -> e.name().equals(member.name())).stream()
                .allMatch(e -> e.type().equals(member.type()));
    return shortest(example -> calls.test(example.code()) && example.isAbout(member.type()))
        .or(() -> shortest(example -> certain && calls.test(example.code())));
  }

  private static Optional<Example> shortest(Predicate<Example> fits) {
    return ALL.stream().filter(fits).min(Comparator.comparingInt(each -> each.code().length()));
  }
}
