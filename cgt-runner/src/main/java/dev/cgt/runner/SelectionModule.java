package dev.cgt.runner;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import dev.cgt.api.ConstructionProvider;
import java.util.Set;

/**
 * Binds {@link Selector} as a singleton. It uses the schemes that it finds, and those that the
 * application adds to a {@code Multibinder<ConstructionProvider>}.
 */
public final class SelectionModule implements com.google.inject.Module {
  private final SelectorConfiguration settings;

  /** A module with the default settings. */
  public SelectionModule() {
    this(Selector.builder());
  }

  /** A module with the settings that a builder holds now. */
  public SelectionModule(Selector.Builder settings) {
    this.settings = settings.settings();
  }

  @Override
  public void configure(Binder binder) {
    Multibinder.newSetBinder(binder, ConstructionProvider.class);
    Provider<Set<ConstructionProvider>> contributed =
        binder.getProvider(new Key<Set<ConstructionProvider>>() {});
    bindSelector(binder, settings, contributed);
  }

  /**
   * For an injector of cgt's own. Nobody can contribute to that, and a multibinder is slow to
   * start.
   */
  static com.google.inject.Module alone(Selector.Builder builder) {
    SelectorConfiguration settings = builder.settings();
    return binder -> bindSelector(binder, settings, Set::of);
  }

  private static void bindSelector(
      Binder binder,
      SelectorConfiguration settings,
      Provider<Set<ConstructionProvider>> contributed) {
    Provider<Selector> selector =
        () -> new Selector(new Registry(settings, contributed.get()), settings.cacheSize());
    binder.bind(Selector.class).toProvider(selector).in(Scopes.SINGLETON);
  }
}
