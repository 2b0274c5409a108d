package dev.cgt.cli;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.cgt.api.Limits;
import dev.cgt.files.Setting;
import dev.cgt.files.options.Options;
import dev.cgt.files.options.Parsers;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings of a search that runs a command. It runs programs, so it is never served. */
final class FindOptions {
  static final Setting<Integer> JOBS =
      Setting.value("jobs", "J", Parsers.wholeInt(1, 1024), "Runs at a time. Default: 1.");
  static final Setting<Integer> ROUNDS =
      Setting.choice(
          "rounds",
          ImmutableMap.of("1", 1, "2", 2),
          "Use a design with so many rounds, and one more to confirm. It needs -d.");
  static final Setting<Integer> D =
      Setting.value(
          "d", "D", Parsers.wholeInt(1, Limits.maxDefectives()), "With --rounds: most culprits.");
  static final Setting<Duration> TIMEOUT =
      Setting.value(
          "timeout",
          "T",
          FindOptions::duration,
          "Kill a run after 30s, 5m or so. It then counts as one that cannot tell.");
  static final Setting<Double> SENSITIVITY =
      Setting.value(
          "sensitivity",
          "S",
          text ->
              Parsers.require(
                  Parsers.fraction(text).filter(share -> share >= 0.01 && share <= 1),
                  "must be from 1% to 100%, as in 0.8 or 80%"),
          "For a flaky command: the chance that it fails when it should. Default: 100%.");
  static final Setting<Long> BUDGET =
      Setting.value("budget", "N", Parsers.wholeLong(1), "Stop after at most so many runs.");
  static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(JOBS, ROUNDS, D, TIMEOUT, SENSITIVITY, BUDGET);

  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");
  private static final ImmutableMap<String, Integer> MILLISECONDS =
      ImmutableMap.of("ms", 1, "", 1000, "s", 1000, "m", 60_000, "min", 60_000, "h", 3_600_000);

  private FindOptions() {}

  private static Duration duration(String text) {
    return Parsers.require(
        Optional.of(DURATION.matcher(text))
            .filter(Matcher::matches)
            .map(
                parts ->
                    Double.parseDouble(parts.group(1))
                        * MILLISECONDS.getOrDefault(parts.group(2), 0))
            .filter(milliseconds -> milliseconds >= 1)
            .map(milliseconds -> Duration.ofMillis(Math.round(milliseconds))),
        "must be a time such as 500ms, 30s, 5m or 1h");
  }
}
