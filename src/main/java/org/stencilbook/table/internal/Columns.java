package org.stencilbook.table.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of a file, and which of them a call means.
 *
 * @param header with a name, perhaps empty, for each column; on line 0 if the file has none
 * @param remark what else a user should know of the header, as a sentence; or nothing
 */
record Columns(Header header, List<Role> roles, String remark) {
  /** What a column is good for when the call does not name it. */
  enum Role {
    VALUES,
    /** Dates or clock times, which can only be a coordinate. */
    TIMES,
    /** The number or name of each row, as R and pandas add it. It may be x if nothing else is. */
    INDEX,
    /** Words alone, or clock times that go with the dates beside them. */
    ASIDE,
    BLANK
  }

  /** Columns that all hold values, under names that are certain. */
  static Columns of(List<String> names, long line) {
    return new Columns(
        new Header(names, line, false), Collections.nCopies(names.size(), Role.VALUES), "");
  }

  /** The columns that hold values. */
  int[] values() {
    return with(Role.VALUES).stream().mapToInt(Integer::intValue).toArray();
  }

  private List<Integer> with(Role... wanted) {
    return IntStream.range(0, roles.size())
        .filter(c -> Arrays.asList(wanted).contains(roles.get(c)))
        .boxed()
        .toList();
  }

  boolean has(String name) {
    return Names.find(header.names(), name).length > 0;
  }

  /** A column as a message calls it. */
  String label(int column) {
    String name = header.names().get(column);
    return name.isEmpty() ? Integer.toString(column + 1) : name;
  }

  /**
   * The index of each column asked for. If the file has just as many as are needed, those with
   * other names stand in for the usual ones, in order.
   */
  int[] choose(Choice choice) {
    List<String> given = choice.names().subList(choice.size() - choice.given(), choice.size());
    boolean numbered =
        given.stream().allMatch(name -> Names.number(name) >= 0)
            && !given.stream().allMatch(this::has);
    int[] chosen = new int[choice.size()];
    for (int k = 0; k < chosen.length; k++) {
      String name = choice.names().get(k);
      chosen[k] = choice.isGiven(k) && (numbered || !has(name)) ? byNumber(name) : byName(name);
    }
    List<Integer> pool = pool(choice, chosen);
    boolean complete = Arrays.stream(chosen).allMatch(c -> c >= 0);
    if (!complete && pool.size() != chosen.length) {
      throw unclear(choice);
    }
    int last = chosen.length - 1;
    boolean unusual =
        complete
            ? pool.size() > chosen.length && Arrays.stream(chosen).anyMatch(c -> c > chosen[last])
            : IntStream.rangeClosed(0, last)
                .anyMatch(k -> chosen[k] >= 0 && chosen[k] != pool.get(k));
    if (unusual && header.maybeTitle() && choice.given() == 0) {
      throw new Fault(
          header.line(),
          "it is not clear whether this is a title, or names the columns in an unusual order. "
              + choice.remedy());
    }
    var spare = pool.stream().filter(c -> Arrays.stream(chosen).noneMatch(c::equals)).iterator();
    int[] all = Arrays.stream(chosen).map(c -> c >= 0 ? c : spare.next()).toArray();
    if (chosen[last] < 0 && roles.get(all[last]) == Role.INDEX) {
      throw unclear(choice);
    }
    return all;
  }

  /** The columns among which the usual ones are sought. */
  private List<Integer> pool(Choice choice, int[] chosen) {
    List<Integer> pool = new ArrayList<>(with(Role.VALUES, Role.TIMES));
    if (pool.size() < chosen.length) {
      pool.addAll(with(Role.INDEX));
    }
    if (header.line() == 0
        && choice.given() == 1
        && pool.indexOf(chosen[chosen.length - 1]) >= chosen.length - 1) {
      pool.subList(chosen.length - 1, pool.size()).clear(); // The coordinates come first.
    }
    Arrays.stream(chosen).filter(c -> c >= 0).forEach(pool::add);
    return pool.stream()
        .distinct()
        .sorted()
        .sorted(Comparator.comparing(c -> roles.get(c) != Role.TIMES))
        .toList();
  }

  private int byName(String name) {
    int[] found = Names.find(header.names(), name);
    if (found.length > 1) {
      throw new Fault(
          "more than one column is named %s. Give a whole name or a number: they are %s."
              .formatted(Fault.quoted(name), listed(found)));
    }
    return found.length == 0 ? -1 : found[0];
  }

  private int byNumber(String name) {
    int number = Names.number(name);
    if (number < 1 || number > roles.size()) {
      throw new Fault(
          "no column is named %s. Choose among %s, or by number from \"1\" to \"%s\".%s"
              .formatted(Fault.quoted(name), listed(), roles.size(), remark));
    }
    return number - 1;
  }

  Fault unclear(Choice choice) {
    return new Fault(
        "its %s columns are %s, so it is not clear which are %s.%s %s"
            .formatted(
                roles.size(),
                listed(),
                String.join(" and ", choice.names()),
                remark,
                (roles.size() > 20
                        ? "Write one point on each line (in NumPy, use column_stack). "
                        : "")
                    + choice.remedy()));
  }

  private String listed(int[] columns) {
    return String.join(
        ", ",
        Arrays.stream(columns)
            .limit(12)
            .mapToObj(c -> Fault.quoted(label(c)) + " (\"$" + (c + 1) + "\")")
            .toList());
  }

  private String listed() {
    return String.join(
            ", ",
            IntStream.range(0, roles.size())
                .limit(12)
                .mapToObj(c -> Fault.quoted(label(c)))
                .toList())
        + (roles.size() > 12 ? ", …" : "")
        + (header.line() == 0 ? " (there is no header)" : " (line " + header.line() + ")");
  }
}
