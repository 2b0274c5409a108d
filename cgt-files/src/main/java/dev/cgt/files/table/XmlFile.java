package dev.cgt.lab.table;

import com.google.common.hash.Hashing;
import dev.cgt.lab.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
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
  // A document is held whole, at many times its size.
  private static final int SHARE_OF_ALLOWANCE = 10;

  private XmlFile() {}

  /** Returns the root element, or empty if the file holds no document with such a root. */
  public static Optional<Element> read(Source source, String root) {
    try {
      Optional<byte[]> xml =
          source.startsWith('P', 'K', 3, 4)
              ? unzipped(source, root)
              : Optional.of(source.bytes()).filter(bytes -> startsWith(bytes, root));
      if (xml.isEmpty()) {
        return Optional.empty();
      }
      DocumentBuilder parser = XMLHelper.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return Optional.of(parser.parse(new ByteArrayInputStream(xml.get())).getDocumentElement());
    } catch (IOException | SAXException e) {
      throw new InputException(source.name() + " is damaged; export it again", e);
    }
  }

  private static boolean startsWith(byte[] bytes, String root) {
    String start =
        new String(bytes, 0, Math.min(bytes.length, START), StandardCharsets.ISO_8859_1)
            .replace("\0", "");
    return start.contains("<") && start.matches("(?s)\\W*<(.*<)?(\\w+:)?" + root + "[\\s>].*");
  }

  private static Optional<byte[]> unzipped(Source source, String root) throws IOException {
    int limit = source.allowance().unpackedMegabytes() * (Source.MEGABYTE / SHARE_OF_ALLOWANCE);
    try (ZipFile zip = ZipFile.builder().setByteArray(source.bytes()).get()) {
      for (ZipArchiveEntry entry :
          zip.getEntry("[Content_Types].xml") == null
              ? Collections.list(zip.getEntries())
              : List.<ZipArchiveEntry>of()) {
        if (entry.getName().endsWith(".xml")
            && startsWith(zip.getInputStream(entry).readNBytes(START), root)) {
          byte[] xml = zip.getInputStream(entry).readNBytes(limit + 1);
          if (xml.length > limit) {
            throw source.error(
                "it unpacks to more than the limit of "
                    + limit / Source.MEGABYTE
                    + " MB; export the results as CSV");
          }
          // The archive's reader does not check this itself, and a changed digit is a changed
          // result.
          if (Hashing.crc32().hashBytes(xml).padToLong() != entry.getCrc()) {
            throw new IOException("the checksum does not match");
          }
          return Optional.of(xml);
        }
      }
    }
    return Optional.empty();
  }
}
