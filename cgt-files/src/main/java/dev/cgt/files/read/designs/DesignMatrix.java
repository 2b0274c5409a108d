package dev.cgt.files.read.designs;

import dev.cgt.files.Labels;
import java.util.List;

/** A design as a file gives it: the labels, and for each sample its pools in ascending order. */
public record DesignMatrix(Labels samples, Labels pools, List<int[]> columns) {}
