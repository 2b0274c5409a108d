package dev.cgt.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.Design;
import dev.cgt.api.Problem;
import dev.cgt.runner.Selector;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordsTest {
  private static final Selector SELECTOR = Selector.create();

  @ParameterizedTest
  @CsvSource({
    "96, 2, false, 17",
    "192, 2, false, 20",
    "384, 2, false, 23",
    "1000, 2, false, 27",
    "1536, 2, false, 29",
    "3072, 2, false, 32",
    "10000, 2, false, 43",
    "96, 3, false, 30",
    "192, 3, false, 40",
    "384, 3, false, 48",
    "1000, 3, false, 64",
    "384, 2, true, 32",
    "1000, 2, true, 41",
    "1536, 2, true, 44",
    "192, 3, true, 43",
    "384, 3, true, 52",
    "96, 5, true, 61"
  })
  void plateSizesMeetTheirGoalsWithDesignsThatDecode(
      int items, int defectives, boolean disjunct, int goal) {
    Design design =
        SELECTOR.design(
            Problem.builder(items).maxDefectives(defectives).detectOverflow(disjunct).build());
    assertTrue(design.poolCount() <= goal, design.spec()::toString);
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      List<BigInteger> drawn =
          random
              .ints(defectives, 0, items)
              .distinct()
              .sorted()
              .mapToObj(BigInteger::valueOf)
              .toList();
      assertEquals(drawn, design.decode(design.outcomeOf(drawn)).defectives());
    }
  }

  @Test
  void theRunnerKnowsAProviderOfEachSchemeModule() throws IOException {
    ClassLoader withoutServices =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          public Enumeration<URL> getResources(String name) {
            return Collections.emptyEnumeration();
          }
        };
    long modules =
        Collections.list(
                getClass()
                    .getClassLoader()
                    .getResources("META-INF/services/dev.cgt.api.ConstructionProvider"))
            .size();
    assertEquals(
        modules, Selector.builder().classLoader(withoutServices).build().loadFaults().size());
  }
}
