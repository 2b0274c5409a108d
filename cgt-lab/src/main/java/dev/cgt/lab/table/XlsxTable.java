package dev.cgt.lab.table;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Labels;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Streams one sheet of an xlsx workbook. */
final class XlsxTable {
  private static final int MOST_COLUMNS = 16_384;

  private XlsxTable() {}

  static void read(Source source, SheetChoice choice, Consumer<Row> sink) {
    try {
      // The archive is a byte array, and closing the package would try to save it.
      OPCPackage archive = XlsxPackage.open(source);
      XSSFReader workbook = new XSSFReader(archive);
      Map<String, PackagePart> sheets = sheetsWithData(workbook);
      Set<String> hidden = hiddenSheets(workbook);
      List<String> all = List.copyOf(sheets.keySet());
      String name =
          choice.among(all.stream().filter(sheet -> !hidden.contains(sheet)).toList(), all);
      parse(
          requireNonNull(sheets.get(name)).getInputStream(),
          new XSSFSheetXMLHandler(
              workbook.getStylesTable(),
              new ReadOnlySharedStringsTable(archive, false),
              new RowCollector(sink),
              new CellText(),
              false));
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (IOException
        | OpenXML4JException
        | SAXException
        | ParserConfigurationException
        | RuntimeException e) {
      throw new InputException(
          source.name() + " is damaged, or not an xlsx workbook; save it again as xlsx or CSV", e);
    }
  }

  private static Map<String, PackagePart> sheetsWithData(XSSFReader workbook)
      throws IOException, OpenXML4JException, SAXException, ParserConfigurationException {
    Map<String, PackagePart> sheets = new LinkedHashMap<>();
    XSSFReader.SheetIterator iterator = workbook.getSheetIterator();
    while (iterator.hasNext()) {
      try {
        parse(
            iterator.next(),
            new DefaultHandler() {
              @Override
              public void startElement(
                  String uri, String element, String qualified, Attributes attributes)
                  throws SAXException {
                if (element.equals("v") || element.equals("is")) {
                  throw new FoundValue();
                }
              }
            });
      } catch (FoundValue found) {
        sheets.put(iterator.getSheetName(), iterator.getSheetPart());
      }
    }
    return sheets;
  }

  private static Set<String> hiddenSheets(XSSFReader workbook)
      throws IOException, OpenXML4JException, SAXException, ParserConfigurationException {
    Set<String> hidden = new HashSet<>();
    parse(
        workbook.getWorkbookData(),
        new DefaultHandler() {
          @Override
          public void startElement(
              String uri, String element, String qualified, Attributes attributes) {
            if (element.equals("sheet")
                && !Objects.requireNonNullElse(attributes.getValue("state"), "visible")
                    .equals("visible")) {
              hidden.add(attributes.getValue("name"));
            }
          }
        });
    return hidden;
  }

  private static void parse(InputStream xml, ContentHandler handler)
      throws IOException, SAXException, ParserConfigurationException {
    try (xml) {
      XMLReader parser = XMLHelper.newXMLReader();
      parser.setContentHandler(handler);
      parser.setErrorHandler(new DefaultHandler());
      parser.parse(new InputSource(xml));
    }
  }

  /** Stops a parse at the first value, as SAX has no other way to stop. */
  private static final class FoundValue extends SAXException {
    private static final long serialVersionUID = 1;
  }

  private static final class RowCollector implements XSSFSheetXMLHandler.SheetContentsHandler {
    private final Consumer<Row> sink;
    private final List<String> cells = new ArrayList<>();

    RowCollector(Consumer<Row> sink) {
      this.sink = sink;
    }

    @Override
    public void startRow(int row) {
      cells.clear();
    }

    @Override
    public void cell(
        @Nullable String reference, @Nullable String value, @Nullable XSSFComment comment) {
      int column =
          reference == null
              ? cells.size()
              : CellReference.convertColStringToIndex(Labels.stem(reference));
      checkArgument(column >= cells.size() && column < MOST_COLUMNS);
      cells.addAll(Collections.nCopies(column - cells.size(), ""));
      String text = Strings.nullToEmpty(value);
      cells.add(text.startsWith("ERROR:#") ? text.substring("ERROR:".length()) : text);
    }

    @Override
    public void endRow(int row) {
      sink.accept(Row.clean(row + 1, cells));
    }
  }
}
