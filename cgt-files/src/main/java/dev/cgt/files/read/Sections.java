package dev.cgt.files.read;

import dev.cgt.files.Term;
import dev.cgt.files.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Follows the [Name] lines that divide an instrument's file, and says which rows are wanted. */
public final class Sections {
  private static final Pattern NAME = Pattern.compile("\\[\\p{L}[\\p{L}\\d _/-]*\\]");

  private final Term wanted;
  private final List<String> skipped = new ArrayList<>();
  private boolean inSections;
  private boolean inWanted = true;
  private boolean foundWanted;
  private int lastRow;

  /** The term is for the name of the section to read. Only the first such is read. */
  public Sections(Term wanted) {
    this.wanted = wanted;
  }

  /** Takes each row in turn. */
  public boolean keeps(Row row) {
    boolean named =
        row.width() == 1 && row.cell(0).startsWith("[") && NAME.matcher(row.cell(0)).matches();
    boolean isWanted = named && wanted.matches(row.cell(0));
    // In a plain list, a bracketed word between two other rows is an entry.
    boolean starts =
        named && (inSections || isWanted || lastRow == 0 || row.number() > lastRow + 1);
    lastRow = row.number();
    if (starts) {
      inSections = true;
      inWanted = isWanted && !foundWanted;
      foundWanted |= isWanted;
      if (!inWanted) {
        skipped.add(row.cell(0));
      }
    }
    return inWanted && !starts;
  }

  /** Returns the names of the sections that were passed over. */
  public List<String> skipped() {
    return skipped;
  }
}
