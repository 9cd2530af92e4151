package org.stencilbook.march.internal.doubt;

import java.util.List;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.internal.Note;
import org.stencilbook.march.internal.Side;

/** A reason to doubt a result. It stays a value until {@link #text} words it. */
public sealed interface Warning {
  /** Whole sentences: the reason, its size and the way out. */
  String text();

  /** What may help. */
  enum Remedy {
    LIMITER,
    LIMITER_FOR_STENCIL,
    HIGHER_ORDER,
    MORE_CELLS,
    SHORTER_STEP,
    STABLE_STENCIL,
    OTHER_SCHEME
  }

  /** The remedies for a scheme of some order, the most promising first. */
  record Advice(List<Remedy> remedies, int order) {
    static final Advice FOR_INSTABILITY = of(Remedy.SHORTER_STEP, Remedy.STABLE_STENCIL);

    static final Advice FOR_WRITTEN = of(Remedy.MORE_CELLS, Remedy.OTHER_SCHEME);

    /** For remedies other than a higher order. */
    static Advice of(Remedy... remedies) {
      return new Advice(List.of(remedies), 0);
    }

    @Override
    public String toString() {
      List<String> words = remedies.stream().map(this::words).toList();
      int last = words.size() - 1;
      return "Use %s%s."
          .formatted(
              last == 0
                  ? ""
                  : String.join(", ", words.subList(0, last)) + (last > 1 ? ", or " : " or "),
              words.get(last));
    }

    private String words(Remedy remedy) {
      return switch (remedy) {
        case LIMITER -> "limited()";
        case LIMITER_FOR_STENCIL -> "limited() in place of the stencil";
        case HIGHER_ORDER -> "a higher order such as order(" + (order + 2) + ")";
        case OTHER_SCHEME -> "another scheme";
        case MORE_CELLS -> "more cells";
        case SHORTER_STEP -> "a shorter step";
        case STABLE_STENCIL -> "a stencil that is stable at this one";
      };
    }
  }

  /** The run itself noted a reason. */
  record Noted(Note note, Advice advice) implements Warning {
    @Override
    public String text() {
      return advice.remedies().isEmpty() ? note.text() : note.text() + " " + advice;
    }
  }

  /**
   * The estimated error is large against the range of u over the run.
   *
   * @param orMore whether the companion's grid may be too coarse as well
   */
  record LargeError(
      String field, double size, double share, boolean orMore, String place, Advice advice)
      implements Warning {
    @Override
    public String text() {
      return "The error is about %s%s, which is %s the range of %s, and largest near %s. %s"
          .formatted(
              Numbers.brief(size, 2),
              orMore ? " or more" : "",
              percent(share),
              field,
              place,
              advice);
    }
  }

  /**
   * A function of place has a peak or waves that are narrower than a cell.
   *
   * @param what such as "the start of p"
   * @param kind the same in a word
   */
  record Narrow(String what, String kind, double height, String place) implements Warning {
    @Override
    public String text() {
      return ("The grid cannot hold %s: near %s it has detail of height %s that is too narrow"
              + " for its cells. Use more cells, or a smoother %s.")
          .formatted(what, place, Numbers.brief(height, 2), kind);
    }
  }

  /** A source or boundary data have a pulse or waves that are over within a step. */
  record Brief(String what, double height, double time, double dt) implements Warning {
    @Override
    public String text() {
      return ("The steps cannot follow %s: near t = %s there is detail of height %s that is briefer"
              + " than a step, %s. Use a shorter step.")
          .formatted(what, Numbers.brief(time, 3), Numbers.brief(height, 2), Numbers.brief(dt, 2));
    }
  }

  /**
   * Waves have steepened into a front that the scheme does not capture.
   *
   * @param scalar whether there is one unknown, for which the limiter would
   */
  record Shock(String field, double jump, double time, String place, boolean scalar)
      implements Warning {
    @Override
    public String text() {
      return ("At t = %s, %s jumps by %s within a cell near %s. This scheme does not capture shocks: they ring,"
              + " and may move at the wrong speed. %s a viscous term, or end the run before one forms.")
          .formatted(
              Numbers.brief(time, 3),
              field,
              Numbers.brief(jump, 2),
              place,
              scalar ? "Use limited(), add" : "Add");
    }
  }

  /** Boundary data have a pulse or waves that are over before they have crossed a cell. */
  record BriefData(Side side, double height, double time, double cellTime) implements Warning {
    @Override
    public String text() {
      return ("The grid cannot hold the data at %s: near t = %s they have detail of height %s that"
              + " is briefer than the time to cross a cell, %s. Use more cells, or smoother data.")
          .formatted(
              side, Numbers.brief(time, 3), Numbers.brief(height, 2), Numbers.brief(cellTime, 2));
    }
  }

  /** A value lies outside the bounds of the maximum principle. */
  record OutOfRange(
      String field, double value, double time, double low, double high, double share, Advice advice)
      implements Warning {
    double excess() {
      return Math.max(value - high, low - value);
    }

    @Override
    public String text() {
      return ("At t = %s, %s reaches %s, but the maximum principle keeps it within %s. It is out by"
              + " %s that range. %s")
          .formatted(
              Numbers.brief(time),
              field,
              Numbers.brief(value, 4),
              new Range(low, high),
              percent(share),
              advice);
    }
  }

  /** The mass is not what the start and the fluxes through the ends add up to. */
  record MassDefect(double mass, double expected, double share, Advice advice) implements Warning {
    @Override
    public String text() {
      return "The mass is %s, but the equation and its ends make it %s, so it is off by %s its size. %s"
          .formatted(Numbers.brief(mass, 4), Numbers.brief(expected, 4), percent(share), advice);
    }
  }

  /** There is no estimate of the error, for a reason that names the way out. */
  record Unchecked(String text) implements Warning {}

  private static String percent(double share) {
    return share < 10 ? Numbers.brief(100 * share, 2) + "% of" : Numbers.brief(share, 2) + " times";
  }
}
