package dev.cgt.lab.table;

import dev.cgt.lab.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads the old Excel format. It is loaded whole, so it has a lower size limit. */
final class XlsTable {
  private static final int SHARE_OF_ALLOWANCE = 5;

  private XlsTable() {}

  static void read(Source source, SheetChoice choice, Consumer<Row> sink) {
    int limit = Math.max(1, source.allowance().megabytes() / SHARE_OF_ALLOWANCE);
    if (source.bytes().length > limit * Source.MEGABYTE) {
      throw source.error("an xls file is limited to " + limit + " MB; save it as xlsx or CSV");
    }
    try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(source.bytes()));
        HSSFWorkbook workbook = new HSSFWorkbook(container)) {
      List<String> all = new ArrayList<>();
      workbook.forEach(
          sheet -> {
            if (sheet.getPhysicalNumberOfRows() > 0) {
              all.add(sheet.getSheetName());
            }
          });
      List<String> visible =
          all.stream()
              .filter(name -> !workbook.isSheetHidden(workbook.getSheetIndex(name)))
              .toList();
      readSheet(workbook.getSheet(choice.among(visible, all)), sink);
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (EncryptedDocumentException e) {
      throw new InputException(source.name() + " has a password; save a copy without one", e);
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          source.name() + " is damaged, or not a workbook; save it again as xlsx or CSV", e);
    }
  }

  private static void readSheet(Sheet sheet, Consumer<Row> sink) {
    CellText formatter = new CellText();
    formatter.setUseCachedValuesForFormulaCells(true);
    sheet.forEach(
        row ->
            sink.accept(
                Row.clean(
                    row.getRowNum() + 1,
                    IntStream.range(0, row.getLastCellNum())
                        .mapToObj(column -> text(row.getCell(column), formatter))
                        .toList())));
  }

  private static String text(@Nullable Cell cell, CellText formatter) {
    if (cell == null) {
      return "";
    }
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    return type == CellType.NUMERIC
        ? formatter.formatRawCellContents(
            cell.getNumericCellValue(),
            cell.getCellStyle().getDataFormat(),
            cell.getCellStyle().getDataFormatString())
        : formatter.formatCellValue(cell);
  }
}
