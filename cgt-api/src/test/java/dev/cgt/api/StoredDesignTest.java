package dev.cgt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredDesignTest {
  private record Striped(DesignSpec spec, int poolCount, int weight, int shift) implements Design {
    @Override
    public Guarantee guarantee() {
      return Guarantee.NONE;
    }

    @Override
    public int[] poolsOf(BigInteger item) {
      int first = item.add(BigInteger.valueOf(shift)).mod(BigInteger.valueOf(7)).intValue();
      return IntStream.range(first, first + weight).toArray();
    }
  }

  private static final DesignSpec SPEC =
      DesignSpec.of("my-scheme", BigInteger.valueOf(300), 2)
          .withErrors(1)
          .with("recipe", "rs(7,2) = 5% + é\n")
          .with("odd name=", "");
  private static final Design DESIGN = new Striped(SPEC, 9, 2, 0);

  /** The definition, written the slow way. */
  private static String naiveFingerprint(Design design) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    BigInteger items = design.spec().items();
    out.writeBytes(items + " " + design.poolCount());
    List<BigInteger> visited = new ArrayList<>();
    for (int item = 0; items.doubleValue() <= 1 << 20 && item < items.intValue(); item++) {
      visited.add(BigInteger.valueOf(item));
    }
    for (int i = 0; i < 1024 && i * design.poolsOf(BigInteger.ZERO).length < 1 << 19; i++) {
      byte[] seed = ByteBuffer.allocate(4).putInt(Integer.reverseBytes(i)).array();
      visited.add(new BigInteger(1, MessageDigest.getInstance("SHA-512").digest(seed)).mod(items));
    }
    for (BigInteger item : visited) {
      out.writeInt(design.poolsOf(item).length);
      for (int pool : design.poolsOf(item)) {
        out.writeInt(pool);
      }
    }
    return "sha256:"
        + HexFormat.of()
            .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes.toByteArray()));
  }

  @ParameterizedTest
  @CsvSource({
    "300, 2",
    "5000, 3",
    "3, 8192",
    "1048576, 1",
    "1048577, 1",
    "99999999999999999999, 5"
  })
  void theFingerprintFollowsItsDefinition(BigInteger items, int weight) throws Exception {
    Design design = new Striped(SPEC.withItems(items), weight + 7, weight, 0);
    assertEquals(naiveFingerprint(design), StoredDesign.of(design).fingerprint());
  }

  @Test
  void anyParametersSurviveTheTextForm() {
    StoredDesign stored = StoredDesign.of(DESIGN);
    StoredDesign read = StoredDesign.parse(stored.toText() + "\r\n");
    assertEquals(SPEC, read.spec());
    assertEquals(stored, read);
    assertEquals(stored.hashCode(), read.hashCode());
    assertEquals(
        "cgt-design-1 my-scheme n=300 d=2 errors=1 odd+name%3D="
            + " recipe=rs%287%2C2%29+%3D+5%25+%2B+%C3%A9%0A "
            + stored.fingerprint(),
        stored.toString());
  }

  @Test
  void onlyTheSameSpecAndMatrixMatch() {
    StoredDesign stored = StoredDesign.of(DESIGN);
    assertTrue(stored.matches(new Striped(SPEC, 9, 2, 0)));
    assertFalse(stored.matches(new Striped(SPEC, 9, 2, 1)));
    assertFalse(stored.matches(new Striped(SPEC, 10, 2, 0)));
    assertFalse(stored.matches(new Striped(SPEC.withErrors(0), 9, 2, 0)));
  }

  @Test
  void aTextThatIsCutShortIsRefused() {
    String text = StoredDesign.of(DESIGN).toText();
    for (int length = 0; length < text.length(); length++) {
      String part = text.substring(0, length);
      assertThrows(IllegalArgumentException.class, () -> StoredDesign.parse(part));
    }
  }
}
