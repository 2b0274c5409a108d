package dev.cgt.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A permutation group that is small enough to list. The identity comes first. */
record Group(List<Permutation> generators, List<Permutation> elements) {
  static Group trivial(int points) {
    return generatedBy(List.of(), points, 1).orElseThrow();
  }

  /** Returns empty if the group has more elements than the limit. */
  static Optional<Group> generatedBy(List<Permutation> generators, int points, int limit) {
    List<Permutation> elements = new ArrayList<>(List.of(Permutation.of(points, point -> point)));
    Set<Permutation> seen = new HashSet<>(elements);
    for (int next = 0; next < elements.size(); next++) {
      for (Permutation generator : generators) {
        Permutation product = elements.get(next).then(generator);
        if (seen.add(product)) {
          elements.add(product);
        }
      }
      if (elements.size() > limit) {
        return Optional.empty();
      }
    }
    return Optional.of(new Group(generators, elements));
  }

  int order() {
    return elements.size();
  }

  int points() {
    return elements.get(0).points();
  }

  /** Returns a word's distinct images, with the word itself first. */
  long[] orbit(long word) {
    long[] images = new long[order()];
    int fixing = 0;
    for (int i = 0; i < images.length; i++) {
      images[i] = elements.get(i).imageOfWord(word);
      fixing += images[i] == word ? 1 : 0;
    }
    if (fixing == 1) {
      return images;
    }
    Arrays.sort(images);
    long[] distinct = new long[images.length / fixing];
    distinct[0] = word;
    for (int i = 0, count = 1; i < images.length; i += fixing) {
      if (images[i] != word) {
        distinct[count++] = images[i];
      }
    }
    return distinct;
  }

  /** Returns whether each image of a word is that word, or shares at most so many rows with it. */
  boolean keepsApart(long word, int overlap) {
    for (int i = elements.size() - 1; i > 0; i--) {
      long image = elements.get(i).imageOfWord(word);
      if (Long.bitCount(image & word) > overlap && image != word) {
        return false;
      }
    }
    return true;
  }
}
