package dev.cgt.lab.write;

import dev.cgt.files.Plate;
import dev.cgt.files.Well;

/** A well on a named plate. */
record Place(String plateName, Plate plate, Well well) {}
