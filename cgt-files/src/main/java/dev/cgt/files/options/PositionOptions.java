package dev.cgt.lab.options;

import dev.cgt.lab.Setting;

/** The columns that give a position, in a sample sheet and in results alike. */
public final class PositionOptions {
  public static final Setting<String> WELL_COLUMN =
      Setting.text("well-column", "COLUMN", "Column that names the well, by heading or number.");
  public static final Setting<String> PLATE_COLUMN =
      Setting.text(
          "plate-column", "COLUMN", "Column that names the plate or rack, by heading or number.");

  private PositionOptions() {}
}
