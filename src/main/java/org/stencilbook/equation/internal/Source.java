package org.stencilbook.equation.internal;

/** A text that the user typed, for refusals that point into it. */
public final class Source {
  /** The fault of a number, typed or worked out, that no double holds. */
  public static final String OUT_OF_RANGE =
      "this number is outside the range of a double, 1e-308 to 1e308. Rescale the equation.";

  private static final int MAX_LENGTH = 2_000;
  private static final int EXCERPT = 40;

  private final String text;
  private final String title;
  private final Places places;

  /** The text of an equation. Refuses one that is too long. */
  public Source(String text) {
    this(text, "equation", new Places());
  }

  /**
   * Any text.
   *
   * @param title what refusals call it, without its article
   * @param places where the parser notes the places of its nodes
   */
  Source(String text, String title, Places places) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          ("The %s has %s characters, and the limit is %s. Add up its like terms, or name parts"
                  + " of it with where.")
              .formatted(title, text.length(), MAX_LENGTH));
    }
    this.text = text;
    this.title = title;
    this.places = places;
  }

  /** Returns a text whose names are not known yet, unless it has a sign that no text may have. */
  public static String checked(String text, String title) {
    new Lexer(new Source(text, title, new Places())).tokens();
    return text;
  }

  /** The refusal of what stands at a place, with a caret under it. */
  public IllegalArgumentException refusal(int place, String fault) {
    return new IllegalArgumentException(message(place, fault));
  }

  String message(int place, String fault) {
    int from = Math.max(0, place - EXCERPT);
    int to = Math.min(text.length(), place + EXCERPT);
    String shown = text.substring(from, to).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    return "At character %s of the %s: %s\n  %s\n  %s^"
        .formatted(place + 1, title, fault, shown, " ".repeat(place - from));
  }

  String text() {
    return text;
  }

  Places places() {
    return places;
  }

  Expression startsAt(int place, Expression node) {
    return places.startsAt(new Place(this, place), node);
  }

  Expression operatorAt(int place, Expression operand) {
    return places.operatorAt(new Place(this, place), operand);
  }
}
