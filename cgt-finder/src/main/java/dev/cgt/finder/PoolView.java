package dev.cgt.finder;

import com.google.common.collect.Iterators;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pool as the check sees it, without a copy of its items. */
final class PoolView<T> extends AbstractList<T> {
  private final List<T> items;
  private final ItemSet positions;

  PoolView(List<T> items, ItemSet positions) {
    this.items = items;
    this.positions = positions;
  }

  @Override
  public T get(int index) {
    return items.get(positions.at(index));
  }

  @Override
  public int size() {
    return positions.size();
  }

  @Override
  public Iterator<T> iterator() {
    return Iterators.transform(positions.stream().iterator(), items::get);
  }

  @Override
  public boolean contains(@Nullable Object item) {
    return Iterators.contains(iterator(), item);
  }
}
