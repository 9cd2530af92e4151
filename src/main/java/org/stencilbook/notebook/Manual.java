package org.stencilbook.notebook;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.stencilbook.render.internal.Html;

/** The Javadoc of the public API, which the build has copied out of the source. */
final class Manual {
  /**
   * A type or a member.
   *
   * @param type the type's name within its package, such as Boundary.Condition
   * @param name the member's name; empty for the type itself
   */
  record Entry(String inPackage, String type, String name, String signature, String html) {
    boolean isType() {
      return name.isEmpty();
    }

    boolean isStatic() {
      return signature.startsWith("static ");
    }

    String fullName() {
      return isType() ? type : type + "." + name;
    }

    /** The first sentence, as HTML. */
    String summary() {
      return html.split("(?<=\\.) (?![^<]*</code>)|<p>|<pre>|<ul>", 2)[0].strip();
    }
  }

  private static final List<Entry> ENTRIES =
      Html.resource(Manual.class, "manual.tsv")
          .lines()
          .map(line -> line.split("\t", -1))
          .map(cell -> new Entry(cell[0], cell[1], cell[2], cell[3], cell[4]))
          .toList();

  private Manual() {}

  /** In the order of the source. */
  static List<Entry> entries(Predicate<Entry> wanted) {
    return ENTRIES.stream().filter(wanted).toList();
  }

  static boolean hasParameter(String member, String parameter) {
    Pattern declared = Pattern.compile(" " + Pattern.quote(parameter) + "[,)]");
    return entries(entry -> entry.fullName().equals(member)).stream()
        .anyMatch(entry -> declared.matcher(entry.signature()).find());
  }
}
