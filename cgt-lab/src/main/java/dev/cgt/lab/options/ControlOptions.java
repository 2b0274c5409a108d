package dev.cgt.lab.options;

import dev.cgt.files.Setting;
import dev.cgt.lab.ControlWells;

/** The settings about control wells. */
public final class ControlOptions {
  public static final Setting<ControlWells> CONTROL_WELLS =
      Setting.value(
          "control-wells",
          "WELLS",
          ControlWells::parse,
          "Wells to keep free on each plate of pools, as H11=positive,H12=negative.");
  public static final Setting<Boolean> IGNORE_CONTROLS =
      Setting.toggle("ignore-controls", "Decode although a control reads wrongly.");

  private ControlOptions() {}
}
