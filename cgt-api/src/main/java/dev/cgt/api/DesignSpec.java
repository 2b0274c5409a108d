package dev.cgt.api;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Everything needed to build one matrix again. This is what a design file stores. */
public final class DesignSpec {
  private final String scheme;
  private final BigInteger items;
  private final int maxDefectives;
  private final int errors;
  private final SortedMap<String, String> parameters;

  private DesignSpec(
      String scheme,
      BigInteger items,
      int maxDefectives,
      int errors,
      SortedMap<String, String> parameters) {
    this.scheme = Objects.requireNonNull(scheme);
    this.items = Limits.checkItems(items);
    this.maxDefectives = Limits.checkDefectives(maxDefectives);
    this.errors = Limits.checkErrors(errors);
    this.parameters = parameters;
  }

  /**
   * Returns a spec with no parameters, for a design that corrects no wrong results.
   *
   * @throws IllegalArgumentException if a number is below 1 or past the {@link Limits}
   */
  public static DesignSpec of(String scheme, BigInteger items, int maxDefectives) {
    return new DesignSpec(scheme, items, maxDefectives, 0, new TreeMap<>());
  }

  /** Returns a spec with the problem's n and d, and nothing else of it. */
  public static DesignSpec of(String scheme, Problem problem) {
    return of(scheme, problem.items(), problem.maxDefectives());
  }

  /** Returns a copy with a parameter set. */
  public DesignSpec with(String name, String value) {
    SortedMap<String, String> extended = new TreeMap<>(parameters);
    extended.put(name, Objects.requireNonNull(value));
    return new DesignSpec(scheme, items, maxDefectives, errors, extended);
  }

  /** Returns a copy with a whole-number parameter set. */
  public DesignSpec with(String name, long value) {
    return with(name, Long.toString(value));
  }

  /** Returns a copy for a design that corrects this many wrong results. */
  public DesignSpec withErrors(int errors) {
    return new DesignSpec(scheme, items, maxDefectives, errors, parameters);
  }

  /** Returns a copy for another number of items. */
  public DesignSpec withItems(BigInteger items) {
    return new DesignSpec(scheme, items, maxDefectives, errors, parameters);
  }

  /** Returns the id of the provider that can restore this spec. */
  public String scheme() {
    return scheme;
  }

  /** Returns n. */
  public BigInteger items() {
    return items;
  }

  /** Returns d. */
  public int maxDefectives() {
    return maxDefectives;
  }

  /** Returns how many wrong results the design corrects. */
  public int errors() {
    return errors;
  }

  /** Returns the scheme's own parameters, in order of name. */
  public Map<String, String> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  /**
   * Returns a parameter.
   *
   * @throws IllegalArgumentException if it is missing
   */
  public String text(String name) {
    String value = parameters.get(name);
    if (value == null) {
      throw new IllegalArgumentException("parameter '" + name + "' is missing");
    }
    return value;
  }

  /**
   * Returns a whole-number parameter.
   *
   * @throws IllegalArgumentException if it is missing, or not from {@code min} to {@code max}
   */
  public long longValue(String name, long min, long max) {
    String problem = "parameter '" + name + "' must be a whole number from " + min + " to " + max;
    try {
      long value = Long.parseLong(text(name));
      Limits.require(value >= min && value <= max, problem);
      return value;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(problem, e);
    }
  }

  /** As {@link #longValue}, for a parameter that fits an int. */
  public int intValue(String name, int min, int max) {
    return (int) longValue(name, min, max);
  }

  private List<Object> fields() {
    return List.of(scheme, items, maxDefectives, errors, parameters);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DesignSpec spec && fields().equals(spec.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return scheme + " n=" + items + " d=" + maxDefectives + " errors=" + errors + " " + parameters;
  }
}
