package dev.cgt.files;

/** How a front end names a setting to its user. */
public enum Dialect {
  FLAGS,
  FIELDS;

  String name(Setting<?> setting) {
    return this == FLAGS ? setting.flag() : '"' + setting.key() + '"';
  }
}
