package dev.cgt.lab;

import java.util.List;

/**
 * The samples, with what their sheet says of each: one text per sample, or an empty list where the
 * sheet has no such column. Only a worklist needs those texts, so only a worklist checks them.
 */
public record Samples(
    Labels labels, List<String> plates, List<String> wells, List<String> volumes) {
  public static Samples of(Labels labels) {
    return new Samples(labels, List.of(), List.of(), List.of());
  }
}
