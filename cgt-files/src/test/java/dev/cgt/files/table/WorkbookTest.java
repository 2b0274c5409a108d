package dev.cgt.files.table;

import static dev.cgt.files.Fixtures.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.files.Dialect;
import dev.cgt.files.Fixtures;
import dev.cgt.files.InputException;
import dev.cgt.files.Labels;
import dev.cgt.files.Notes;
import dev.cgt.files.options.TableOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static byte[] workbook(boolean xlsx, String... sheets) throws IOException {
    try (Workbook book = WorkbookFactory.create(xlsx)) {
      book.createSheet("Blank");
      for (String name : sheets) {
        Sheet sheet = book.createSheet(name);
        sheet.createRow(1).createCell(1).setCellValue(name);
        number(sheet, 2, 7, "000");
        number(sheet, 3, 35.04, "0.0");
        number(sheet, 4, 123456789012345d, "General");
        sheet.createRow(5).createCell(1).setCellValue("1E5");
        sheet.createRow(6).createCell(1).setCellFormula("\"S\"&2");
      }
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    }
  }

  private static void number(Sheet sheet, int row, double value, String format) {
    CellStyle style = sheet.getWorkbook().createCellStyle();
    style.setDataFormat(sheet.getWorkbook().createDataFormat().getFormat(format));
    Cell cell = sheet.createRow(row).createCell(1);
    cell.setCellValue(value);
    cell.setCellStyle(style);
  }

  private static List<String> read(Source source, String options) {
    List<String> cells = new ArrayList<>();
    Tables.read(
        source,
        Tables.Kind.RESULTS,
        TableOptions.of(Fixtures.options(options)),
        new Notes(),
        row -> cells.add(row.number() + ":" + row.cell(1)));
    return cells;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cellsKeepTheirDigits(boolean xlsx) throws IOException {
    assertEquals(
        List.of("2:Data", "3:007", "4:35.04", "5:123456789012345", "6:1E5", "7:S2"),
        read(Fixtures.bytes(workbook(xlsx, "Notes", "Data")), ""));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theSheetIsTheOneForResultsOrIsAskedFor(boolean xlsx) throws IOException {
    assertEquals("2:Results", read(Fixtures.bytes(workbook(xlsx, "Setup", "Results")), "").get(0));
    Source two = Fixtures.bytes(workbook(xlsx, "Mon", "Tue"));
    assertRefused("several sheets (Mon, Tue)", () -> read(two, ""));
    assertEquals("2:Tue", read(two, "sheet=tue").get(0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTruncatedWorkbookIsRefused(boolean xlsx) throws IOException {
    Source half = Fixtures.bytes(Arrays.copyOf(workbook(xlsx, "Data"), 1500));
    assertRefused("damaged", () -> read(half, ""));
  }

  @Test
  void sizesPastTheAllowanceAreRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      zip.write(new byte[3_000_000]);
    }
    Source.Allowance small = new Source.Allowance(1, 2, 3);
    assertRefused(
        "unpacks to more than the limit of 2 MB",
        () -> read(new Source("file", bytes.toByteArray(), small), ""));
    assertRefused(
        "larger than the limit of 1 MB",
        () -> read(new Source("file", new byte[1_000_001], small), ""));
    assertRefused(
        "more rows", () -> read(new Source("file", "a\nb\nc\nd".getBytes(UTF_8), small), ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "S"000      | 12     | S012
          000"-A"     | 1234   | 1234-A
          "S"General  | 14     | S14
          00\\.000    | 15     | 00.015
          "S"#        | 16     | S16
          000\\ 000   | 17     | 000 017
          0           | 35.04  | 35.04
          #,##0       | 12345  | 12345
          yyyy-mm-dd  | 45352  | 2024-03-01
          """)
  void anIdIsAsDisplayedAndAMeasurementInFull(String format, double value, String text) {
    assertEquals(text, new CellText(false).of(value, 164, format));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void mergedHiddenAndUncalculatedCellsAreNotMisread(boolean xlsx) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = WorkbookFactory.create(xlsx)) {
      Sheet sheet = book.createSheet();
      IntStream.range(0, 5)
          .forEach(row -> sheet.createRow(row).createCell(0).setCellValue("K" + row));
      sheet.getRow(0).createCell(1).setCellValue("RackA");
      sheet.addMergedRegion(new CellRangeAddress(0, 1, 1, 1));
      sheet.getRow(2).setZeroHeight(true);
      sheet.getRow(3).createCell(1).setCellFormula("1+1");
      sheet.getRow(4).createCell(1).setCellValue(true);
      book.setForceFormulaRecalculation(true);
      sheet.setForceFormulaRecalculation(true);
      book.write(bytes);
    }
    Source source = Fixtures.bytes(bytes.toByteArray());
    assertEquals(
        List.of("1:RackA", "2:RackA", "3:", "4:" + Labels.UNCALCULATED, "5:TRUE"),
        read(source, ""));
    Notes notes = new Notes();
    Tables.read(source, Tables.Kind.SAMPLES, TableOptions.DETECT, notes, row -> {});
    assertTrue(notes.lines(Dialect.FLAGS).get(0).startsWith("1 row is hidden"));
  }

  @Test
  void aDamagedWorkbookIsReadRightlyOrRefused() throws IOException {
    byte[] whole = workbook(true, "Data");
    List<String> expected = read(Fixtures.bytes(whole), "");
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      try {
        assertEquals(expected, read(Fixtures.bytes(Fixtures.damaged(whole, random)), ""));
      } catch (InputException refused) {
        assertTrue(refused.getMessage().startsWith("file"));
      }
    }
  }
}
