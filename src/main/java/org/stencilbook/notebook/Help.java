package org.stencilbook.notebook;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.notebook.Manual.Entry;
import org.stencilbook.render.internal.Html;

/** The pages that {@code help} shows. They set no colours, and so follow the theme. */
final class Help {
  private static final int MOST_MATCHES = 30;
  private static final String CELL = "<td style=\"text-align:left;vertical-align:top\">";

  private Help() {}

  static Output overview() {
    return page(
        heading("Stencilbook")
            + "<p>Ask about a class, a method or a value: <code>help(Scheme.class)</code>,"
            + " <code>help(\"robin\")</code>, <code>help(\"Result.error\")</code>,"
            + " <code>help(run)</code>. Any other word is searched for.</p>"
            + example(Manual.entries(entry -> entry.fullName().equals("Scheme")).get(0))
            + table(Manual.entries(e -> e.isType() && !e.type().contains(".")), Entry::type));
  }

  static Output on(@Nullable Object subject) {
    if (subject == null) {
      throw new IllegalArgumentException(
          "help was given null, which has no class. Give a class, a name or a value.");
    } else if (subject instanceof String name) {
      return name.isBlank() ? overview() : page(ofName(name.strip()));
    } else if (subject instanceof Enum<?> constant) {
      return on(constant.getDeclaringClass());
    }
    return page(ofClass(subject instanceof Class<?> type ? type : subject.getClass()));
  }

  private static String ofClass(Class<?> type) {
    List<Entry> ours =
        Manual.entries(
            e -> e.isType() && (e.inPackage() + "." + e.type()).equals(type.getCanonicalName()));
    if (!ours.isEmpty()) {
      return ofType(ours.get(0));
    } else if (type.isArray() || Modifier.isPublic(type.getModifiers())) {
      return ofForeign(type, method -> true);
    }
    // A hidden class, such as a lambda's or an unmodifiable list's, is known by what it extends.
    return ofClass(
        Stream.concat(
                Stream.<Class<?>>ofNullable(type.getSuperclass()).filter(c -> c != Object.class),
                Arrays.stream(type.getInterfaces()))
            .findFirst()
            .orElse(Object.class));
  }

  /** Takes a name as a cell, an import or Javadoc would write it. */
  private static String ofName(String text) {
    String name = text.replaceAll("(?s)\\(.*|\\.class$", "").replaceAll("#|::", ".");
    String last = name.substring(name.lastIndexOf('.') + 1);
    List<Predicate<Entry>> readings =
        List.of(
            entry -> ("." + name).endsWith("." + entry.fullName()),
            entry -> ("." + entry.fullName()).endsWith("." + name),
            entry -> entry.fullName().equalsIgnoreCase(name),
            entry -> entry.name().equalsIgnoreCase(last));
    for (Predicate<Entry> reading : readings) {
      List<Entry> found = Manual.entries(reading);
      if (!found.isEmpty()) {
        return found.stream()
            .collect(groupingBy(Entry::fullName, LinkedHashMap::new, toList()))
            .values()
            .stream()
            .map(same -> same.get(0).isType() ? ofType(same.get(0)) : ofMember(same))
            .collect(joining());
      }
    }
    Predicate<Method> named = method -> name.equals("Math") || method.getName().equals(last);
    return Arrays.stream(Math.class.getDeclaredMethods()).anyMatch(named)
        ? ofForeign(Math.class, named)
        : search(text, last);
  }

  private static String ofType(Entry type) {
    return heading(type.signature())
        + paragraphs(type.html())
        + example(type)
        + table(
            Manual.entries(entry -> !entry.isType() && entry.type().equals(type.type())),
            Entry::signature);
  }

  private static String ofMember(List<Entry> overloads) {
    return heading(overloads.get(0).fullName())
        + overloads.stream()
            .map(each -> "<p>" + code(each.signature()) + "</p>" + indented(each.html()))
            .collect(joining())
        + example(overloads.get(0));
  }

  private static String ofForeign(Class<?> type, Predicate<Method> wanted) {
    String methods =
        Arrays.stream(type.getMethods())
            .filter(method -> method.getDeclaringClass() != Object.class && !method.isBridge())
            .filter(wanted)
            .sorted(Comparator.comparing(Method::getName).thenComparing(Help::signature))
            .map(method -> Html.escape(signature(method)))
            .distinct()
            .collect(joining("\n"));
    return heading(type.getSimpleName())
        + "<p>This is not part of Stencilbook, so there are only its methods' signatures.</p>"
        + (methods.isEmpty() ? "" : "<pre>" + methods + "</pre>");
  }

  private static String signature(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(
            joining(
                ", ", method.getReturnType().getSimpleName() + " " + method.getName() + "(", ")"));
  }

  private static String search(String text, String word) {
    String wanted = text.toLowerCase(Locale.ROOT);
    List<Entry> found =
        Manual.entries(
            e -> (e.fullName() + " " + plain(e.html())).toLowerCase(Locale.ROOT).contains(wanted));
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "Nothing in Stencilbook is named \"%s\", or speaks of it. %shelp() lists the classes."
              .formatted(text, nearest(word)));
    }
    return heading("Where \"" + text + "\" occurs")
        + table(found.stream().limit(MOST_MATCHES).toList(), Entry::fullName)
        + (found.size() > MOST_MATCHES
            ? "<p>And in " + (found.size() - MOST_MATCHES) + " more places.</p>"
            : "");
  }

  /** By the pairs of letters that two names share, which forgives a slip or two. */
  private static String nearest(String word) {
    Function<String, Double> likeness =
        name -> {
          List<String> ours = pairs(name);
          List<String> theirs = pairs(word);
          return 2.0
              * ours.stream().filter(theirs::contains).count()
              / (ours.size() + theirs.size());
        };
    return Manual.entries(entry -> true).stream()
        .map(entry -> entry.isType() ? entry.type() : entry.name())
        .max(Comparator.comparing(likeness))
        .filter(name -> likeness.apply(name) > 0.5)
        .map(name -> "The nearest name is " + name + "; ")
        .orElse("");
  }

  private static List<String> pairs(String name) {
    String padded = " " + name.toLowerCase(Locale.ROOT) + " ";
    return IntStream.range(1, padded.length())
        .mapToObj(i -> padded.substring(i - 1, i + 1))
        .toList();
  }

  private static String example(Entry entry) {
    return Examples.of(entry)
        .map(code -> "<p><b>Example</b></p><pre>" + Html.escape(code) + "</pre>")
        .orElse("");
  }

  private static String table(List<Entry> entries, Function<Entry, String> head) {
    return entries.isEmpty()
        ? ""
        : entries.stream()
            .map(
                e ->
                    "<tr>"
                        + CELL
                        + code(head.apply(e))
                        + "</td>"
                        + CELL
                        + e.summary()
                        + "</td></tr>")
            .collect(joining("", "<table style=\"margin:1em 0\">", "</table>"));
  }

  private static String heading(String text) {
    return "<h4>" + Html.escape(text) + "</h4>";
  }

  private static String code(String text) {
    return "<code>" + Html.escape(text) + "</code>";
  }

  private static String paragraphs(String html) {
    return html.isEmpty() ? "" : "<p>" + html;
  }

  private static String indented(String html) {
    return "<div style=\"margin-left:2em\">" + paragraphs(html) + "</div>";
  }

  private static Output page(String html) {
    return new Output(Map.of("text/html", Html.prose(html), "text/plain", plain(html)), Map.of());
  }

  private static String plain(String html) {
    return html.replaceAll("<(h4|p|pre|table)\\b[^>]*>", "\n\n")
        .replaceAll("<li>", "\n- ")
        .replaceAll("</tr>", "\n")
        .replaceAll("</td><td[^>]*>", ": ")
        .replace("<sup>", "^")
        .replace("<sub>", "_")
        .replaceAll("<[^>]*>", "")
        .replace("&#10;", "\n")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&")
        .replaceAll(" +\n", "\n")
        .replaceAll("\n{3,}", "\n\n")
        .strip();
  }
}
