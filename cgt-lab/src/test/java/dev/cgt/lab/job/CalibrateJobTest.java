package dev.cgt.lab.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.files.Dialect;
import dev.cgt.lab.Fixtures;
import dev.cgt.lab.report.Reports;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrateJobTest {
  private static CalibrateJob calibrate(String text) {
    return CalibrateJob.run(
        Fixtures.request(null, "", Map.of(CalibrateJob.SERIES, List.of(Fixtures.text(text)))));
  }

  /** Eight wells at each level, in a lab whose one copy reads 36. The strongest level has 4,096. */
  private static String series(String heading, IntFunction<String> amount, Random random) {
    StringBuilder text = new StringBuilder(heading + ",Ct");
    for (int level = 0; level < 8; level++) {
      for (int well = 0; well < 8; well++) {
        int copies = 0;
        for (double time = random.nextExponential();
            time < 4096 / Math.pow(4, level);
            time += random.nextExponential()) {
          copies++;
        }
        text.append('/')
            .append(amount.apply(1 << (2 * level)))
            .append(',')
            .append(
                copies == 0
                    ? "Undetermined"
                    : String.format(
                        Locale.ROOT,
                        "%.2f",
                        36 - Math.log(copies) / Math.log(2) + 0.4 * random.nextGaussian()));
      }
    }
    return text.toString();
  }

  @Tag("thorough")
  @ParameterizedTest
  @ValueSource(strings = {"Copies", "Dilution"})
  void theIntervalMostlyHoldsTheTrueCt(String heading) {
    Random random = new Random(1);
    int held = 0;
    for (int trial = 0; trial < 40; trial++) {
      DilutionSeries.Estimate found =
          calibrate(
                  series(
                      heading,
                      factor ->
                          heading.equals("Copies")
                              ? String.valueOf(4096.0 / factor)
                              : "1:" + factor,
                      random))
              .estimate();
      assertEquals(36, found.oneCopyCt(), 1.2);
      assertEquals(0.4, found.ctSd(), 0.25);
      held += found.low() <= 36 && 36 <= found.high() ? 1 : 0;
    }
    assertTrue(held >= 32, held + " of 40");
  }

  @Test
  void anOutlierIsLeftOutAndAPoorEfficiencyIsNamed() {
    String report =
        Reports.calibration(
                calibrate(
                    "Copies,Ct"
                        + "/1024,25/1024,25.1/128,29/128,29.1/16,33/16,33.1".repeat(2)
                        + "/128,37"),
                Dialect.FLAGS)
            .toString();
    assertTrue(
        report.contains("Left out 1 well")
            && report.contains("The efficiency is 68%")
            && report.contains("--one-copy-ct 38.4"),
        report);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Well,Ct/A1,20/A2,30                                      | no column says how much
          Copies,Ct/100,30/lots,20                                 | is no amount
          Copies,Ct/100,30/1000,27                                 | at least 5 wells
          Copies,Ct/100,30/100,30/100,30/1000,33/1000,33           | do not rise
          Dilution,Ct/1,20/1,20/10,23.3/10,23.3/100,26.6           | dilute further
          """)
  void aSeriesThatCannotTellIsRefused(String text, String cause) {
    Fixtures.assertRefused(cause, () -> calibrate(text));
  }
}
