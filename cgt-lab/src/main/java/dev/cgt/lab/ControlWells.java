package dev.cgt.lab;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import dev.cgt.files.Setting;
import dev.cgt.files.Well;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The wells that are kept free of pools on each plate, and what each is for. */
public record ControlWells(ImmutableMap<Well, Kind> wells) {
  /** What a control should read. Nothing is expected of a plain CONTROL. */
  public enum Kind {
    POSITIVE,
    NEGATIVE,
    CONTROL;

    public String title() {
      return switch (this) {
        case POSITIVE -> "Positive control";
        case NEGATIVE -> "Negative control";
        case CONTROL -> "Control";
      };
    }
  }

  public static final ControlWells NONE = new ControlWells(ImmutableMap.of());

  private static final int MOST = 48;

  /** Reads H11=positive,H12=negative. Throws IllegalArgumentException with what it must be. */
  public static ControlWells parse(String text) {
    Map<Well, Kind> wells = new LinkedHashMap<>();
    for (String entry : Splitter.on(',').trimResults().split(text)) {
      List<String> parts = Splitter.on('=').limit(2).trimResults().splitToList(entry);
      String name = parts.size() > 1 ? parts.get(1) : "control";
      Optional<Well> well = Well.parse(parts.get(0));
      Optional<Kind> kind =
          Arrays.stream(Kind.values()).filter(one -> one.name().equalsIgnoreCase(name)).findFirst();
      checkArgument(
          well.isPresent()
              && kind.isPresent()
              && wells.put(well.get(), kind.get()) == null
              && wells.size() <= MOST,
          "must be up to 48 different wells, written like H11=positive,H12=negative");
    }
    return new ControlWells(ImmutableMap.copyOf(wells));
  }

  public Optional<Kind> at(Well well) {
    return Optional.ofNullable(wells.get(well));
  }

  @Override
  public String toString() {
    return wells.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + Setting.spelling(entry.getValue()))
        .collect(joining(","));
  }
}
