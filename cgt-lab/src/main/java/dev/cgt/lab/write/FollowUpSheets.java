package dev.cgt.lab.write;

import dev.cgt.lab.Screen;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Lists of what to test next, with a blank result to fill in. With several targets there is a row
 * for each that needs the test.
 */
public final class FollowUpSheets {
  private FollowUpSheets() {}

  public static Export ofRetests(
      Screen screen, Map<BigInteger, List<String>> items, boolean namesTargets) {
    return sheet(
        "item",
        screen.samples().detailHeadings(),
        items,
        namesTargets,
        screen.items()::get,
        screen.samples()::details);
  }

  public static Export ofRepeats(
      Screen screen, Map<Integer, List<String>> pools, boolean namesTargets) {
    return sheet(
        "pool",
        List.of(),
        pools,
        namesTargets,
        pool -> screen.pools().get(pool),
        pool -> List.of());
  }

  private static <K> Export sheet(
      String noun,
      List<String> detailHeadings,
      Map<K, List<String>> targets,
      boolean namesTargets,
      Function<K, String> label,
      Function<K, List<String>> details) {
    return Export.plain(
        csv -> {
          csv.row(
              Export.joined(
                  namesTargets ? List.of(noun, "target", "result") : List.of(noun, "result"),
                  detailHeadings));
          targets.forEach(
              (key, own) ->
                  own.forEach(
                      target ->
                          csv.row(
                              Export.joined(
                                  namesTargets
                                      ? List.of(label.apply(key), target, "")
                                      : List.of(label.apply(key), ""),
                                  details.apply(key)))));
        });
  }
}
