package dev.cgt.files.table;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Bytes;
import dev.cgt.files.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilder;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.util.XMLHelper;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Opens an XML document that is stored plain, or alone in a zip archive. */
public final class XmlFile {
  private static final int START = 2000;
  private static final int END_RECORD = 22;
  // A document is held whole, at many times its size.
  private static final int SHARE_OF_ALLOWANCE = 10;

  private XmlFile() {}

  /** Returns the root element, or empty if the file holds no document with such a root. */
  public static Optional<Element> read(Source source, String root) {
    try {
      Optional<byte[]> xml =
          source.isZip()
              ? unzipped(source, root)
              : Optional.of(source.bytes()).filter(bytes -> startsWith(bytes, root));
      if (xml.isEmpty()) {
        return Optional.empty();
      }
      return Optional.of(parse(xml.get()));
    } catch (IOException | SAXException e) {
      throw new InputException(source.name() + " is damaged; export it again", e);
    }
  }

  /** Returns the root of each other XML document in an archive. */
  public static List<Element> partsBeside(Source source, String root) {
    List<Element> parts = new ArrayList<>();
    if (source.isZip()) {
      try (ZipFile zip = ZipFile.builder().setByteArray(source.bytes()).get()) {
        checkComplete(source.bytes(), zip);
        int left = limit(source);
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
          // No checksum covers a name, so a part is known by its content too.
          byte[] start = zip.getInputStream(entry).readNBytes(START);
          if ((entry.getName().endsWith(".xml") || startsWith(start, "\\?xml"))
              && !startsWith(start, root)) {
            byte[] xml = contentOf(source, zip, entry, left);
            left -= xml.length;
            parts.add(parse(xml));
          }
        }
      } catch (IOException | SAXException e) {
        throw new InputException(source.name() + " is damaged; export it again", e);
      }
    }
    return parts;
  }

  /**
   * The reader stops without a word at a damaged line of the directory, so its last record is
   * asked.
   */
  private static void checkComplete(byte[] bytes, ZipFile zip) throws IOException {
    int end =
        Bytes.indexOf(
            Arrays.copyOfRange(bytes, Math.max(0, bytes.length - END_RECORD), bytes.length),
            new byte[] {'P', 'K', 5, 6});
    if (end == 0
        && ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .getShort(bytes.length - END_RECORD + 10)
            > Collections.list(zip.getEntries()).size()) {
      throw new IOException("a part is missing");
    }
  }

  private static Element parse(byte[] xml) throws IOException, SAXException {
    DocumentBuilder parser = XMLHelper.newDocumentBuilder();
    parser.setErrorHandler(new DefaultHandler());
    return parser.parse(new ByteArrayInputStream(xml)).getDocumentElement();
  }

  private static int limit(Source source) {
    return source.allowance().unpackedMegabytes() * (Source.MEGABYTE / SHARE_OF_ALLOWANCE);
  }

  private static byte[] contentOf(Source source, ZipFile zip, ZipArchiveEntry entry, int limit)
      throws IOException {
    byte[] xml = zip.getInputStream(entry).readNBytes(limit + 1);
    if (xml.length > limit) {
      throw source.error(
          "it unpacks to more than the limit of "
              + limit(source) / Source.MEGABYTE
              + " MB; export the results as CSV");
    }
    // The archive's reader does not check this itself, and a changed digit is a changed result.
    if (Hashing.crc32().hashBytes(xml).padToLong() != entry.getCrc()) {
      throw new IOException("the checksum does not match");
    }
    return xml;
  }

  private static boolean startsWith(byte[] bytes, String root) {
    String start =
        new String(bytes, 0, Math.min(bytes.length, START), StandardCharsets.ISO_8859_1)
            .replace("\0", "");
    return start.contains("<") && start.matches("(?s)\\W*<(.*<)?(\\w+:)?" + root + "[\\s>].*");
  }

  private static Optional<byte[]> unzipped(Source source, String root) throws IOException {

    try (ZipFile zip = ZipFile.builder().setByteArray(source.bytes()).get()) {
      for (ZipArchiveEntry entry :
          zip.getEntry("[Content_Types].xml") == null
              ? Collections.list(zip.getEntries())
              : List.<ZipArchiveEntry>of()) {
        if (entry.getName().endsWith(".xml")
            && startsWith(zip.getInputStream(entry).readNBytes(START), root)) {
          return Optional.of(contentOf(source, zip, entry, limit(source)));
        }
      }
    }
    return Optional.empty();
  }
}
