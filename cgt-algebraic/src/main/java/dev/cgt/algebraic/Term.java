package dev.cgt.algebraic;

import dev.cgt.support.AbstractDesign;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stored recipe: {@code name(argument,...)}, where {@code 3*x} stands for {@code x,x,x}. */
record Term(String name, List<Term> arguments) {
  private static final Pattern HEAD = Pattern.compile("(?:(\\d{1,4})\\*)?([a-z0-9-]+)");
  private static final int DEEPEST = 24;
  private static final int MOST_ARGUMENTS = 10_000;

  static Term parse(String text) {
    List<Term> terms = new ArrayList<>();
    check(read(text, 0, 0, terms) == text.length() && terms.size() == 1);
    return terms.get(0);
  }

  private static int read(String text, int start, int depth, List<Term> terms) {
    Matcher head = HEAD.matcher(text).region(start, text.length());
    check(depth < DEEPEST && terms.size() < MOST_ARGUMENTS && head.lookingAt());
    int end = head.end();
    List<Term> arguments = new ArrayList<>();
    if (text.startsWith("(", end)) {
      do {
        end = read(text, end + 1, depth + 1, arguments);
      } while (text.startsWith(",", end));
      check(text.startsWith(")", end++));
    }
    terms.addAll(
        Collections.nCopies(
            head.group(1) == null ? 1 : Integer.parseInt(head.group(1)),
            new Term(head.group(2), arguments)));
    return end;
  }

  static void check(boolean condition) {
    AbstractDesign.require(condition, "the recipe is not valid");
  }

  /** Writes a term, and shortens runs of equal recipes among its arguments. */
  static String format(String name, Object... arguments) {
    StringJoiner text = new StringJoiner(",", name + "(", ")");
    for (int from = 0, to = 1; from < arguments.length; from = to++) {
      if (arguments[from] instanceof Recipe recipe) {
        while (to < arguments.length && arguments[to].equals(recipe)) {
          to++;
        }
        text.add((to - from > 1 ? (to - from) + "*" : "") + recipe.text());
      } else {
        text.add(arguments[from].toString());
      }
    }
    return text.toString();
  }

  boolean is(String expected, int arity) {
    return name.equals(expected) && arguments.size() == arity;
  }

  int number(int index, int min, int max) {
    int value = Integer.parseInt(arguments.get(index).name);
    check(value >= min && value <= max);
    return value;
  }

  Recipe recipe() {
    return Family.ALL.stream()
        .flatMap(family -> family.read(this).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the recipe part '" + name + "' is unknown; it may need a newer cgt"));
  }
}
