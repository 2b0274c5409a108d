package dev.cgt.files.options;

import com.google.common.collect.ImmutableMap;
import dev.cgt.files.Plate;
import dev.cgt.files.Setting;

/** The columns that give a position, in a sample sheet and in results alike. */
public final class PositionOptions {
  public static final Setting<String> WELL_COLUMN =
      Setting.text("well-column", "COLUMN", "Column that names the well, by heading or number.");
  public static final Setting<String> PLATE_COLUMN =
      Setting.text(
          "plate-column", "COLUMN", "Column that names the plate or rack, by heading or number.");

  public static final Setting<Plate> PLATE =
      Setting.choice(
          "plate",
          ImmutableMap.of("96", Plate.WELLS_96, "384", Plate.WELLS_384),
          "Size of the plates that hold the pools.");

  private PositionOptions() {}
}
