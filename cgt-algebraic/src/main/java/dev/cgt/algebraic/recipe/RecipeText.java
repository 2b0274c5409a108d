package dev.cgt.algebraic.recipe;

import dev.cgt.support.AbstractDesign;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stored recipe: {@code name(argument,...)}, where {@code 3*x} stands for {@code x,x,x}. */
public record RecipeText(String name, List<RecipeText> arguments) {
  private static final Pattern HEAD = Pattern.compile("(?:(\\d{1,4})\\*)?([a-z0-9-]+)");
  private static final int DEEPEST = 24;
  private static final int MOST_ARGUMENTS = 10_000;

  public static RecipeText parse(String text) {
    List<RecipeText> terms = new ArrayList<>();
    check(read(text, 0, 0, terms) == text.length() && terms.size() == 1);
    return terms.get(0);
  }

  private static int read(String text, int start, int depth, List<RecipeText> terms) {
    Matcher head = HEAD.matcher(text).region(start, text.length());
    check(depth < DEEPEST && terms.size() < MOST_ARGUMENTS && head.lookingAt());
    int end = head.end();
    List<RecipeText> arguments = new ArrayList<>();
    if (text.startsWith("(", end)) {
      do {
        end = read(text, end + 1, depth + 1, arguments);
      } while (text.startsWith(",", end));
      check(text.startsWith(")", end++));
    }
    terms.addAll(
        Collections.nCopies(
            head.group(1) == null ? 1 : Integer.parseInt(head.group(1)),
            new RecipeText(head.group(2), arguments)));
    return end;
  }

  public static void check(boolean condition) {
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

  public boolean is(String expected, int arity) {
    return name.equals(expected) && arguments.size() == arity;
  }

  public int number(int index, int min, int max) {
    int value = Integer.parseInt(arguments.get(index).name);
    check(value >= min && value <= max);
    return value;
  }
}
