package dev.cgt.api;

import java.math.BigInteger;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A design as it is kept between testing and decoding: its spec, and a fingerprint of its matrix. A
 * spec alone is not enough, since a changed scheme may build another matrix from it, and the
 * results would then name the wrong items. It is immutable.
 *
 * @since 1.1
 */
public final class StoredDesign {
  private static final String FORMAT = "cgt-design-1";
  private static final Pattern TEXT =
      Pattern.compile(
          FORMAT
              + " (\\S+) n=(\\d{1,151}) d=(\\d{1,9}) errors=(\\d{1,9})((?: [^\\s=]*=\\S*)*+)"
              + " (sha256:[0-9a-f]{64})");

  private final DesignSpec spec;
  private final String fingerprint;

  private StoredDesign(DesignSpec spec, String fingerprint) {
    this.spec = spec;
    this.fingerprint = fingerprint;
  }

  /** Records a design. This visits up to about a million of its items. */
  public static StoredDesign of(Design design) {
    return new StoredDesign(design.spec(), Fingerprint.of(design));
  }

  /**
   * Reads what {@link #toText()} wrote, in this release or any earlier one.
   *
   * @throws IllegalArgumentException if the text is something else, or is cut short
   */
  public static StoredDesign parse(String text) {
    Matcher parts = TEXT.matcher(text.strip());
    Limits.require(parts.matches(), "this is not a whole design in the form " + FORMAT);
    DesignSpec spec =
        DesignSpec.of(
                unescape(parts.group(1)),
                new BigInteger(parts.group(2)),
                Integer.parseInt(parts.group(3)))
            .withErrors(Integer.parseInt(parts.group(4)));
    for (Matcher pair = Pattern.compile(" ([^=]*)=(\\S*)").matcher(parts.group(5)); pair.find(); ) {
      spec = spec.with(unescape(pair.group(1)), unescape(pair.group(2)));
    }
    return new StoredDesign(spec, parts.group(6));
  }

  /** Returns what a scheme needs to build the design again. */
  public DesignSpec spec() {
    return spec;
  }

  /**
   * Returns the hash of the matrix, the same as in a design file. Up to 2^20 items it covers the
   * first 2^25 entries; at any size it covers up to 1,024 items spread over the design.
   */
  public String fingerprint() {
    return fingerprint;
  }

  /** Returns whether a design has this spec and this matrix. */
  public boolean matches(Design design) {
    return equals(of(design));
  }

  /** Returns one line of ASCII, with no line break. */
  public String toText() {
    StringJoiner text = new StringJoiner(" ").add(FORMAT).add(escape(spec.scheme()));
    text.add("n=" + spec.items()).add("d=" + spec.maxDefectives()).add("errors=" + spec.errors());
    spec.parameters().forEach((name, value) -> text.add(escape(name) + "=" + escape(value)));
    return text.add(fingerprint).toString();
  }

  private static String escape(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  private static String unescape(String text) {
    return URLDecoder.decode(text, StandardCharsets.UTF_8);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredDesign stored
        && spec.equals(stored.spec)
        && fingerprint.equals(stored.fingerprint);
  }

  @Override
  public int hashCode() {
    return fingerprint.hashCode();
  }

  @Override
  public String toString() {
    return toText();
  }
}
