package dev.cgt.lab.write;

import dev.cgt.lab.Plate;
import dev.cgt.lab.Well;

/** A well on a named plate. */
record Place(String plateName, Plate plate, Well well) {}
