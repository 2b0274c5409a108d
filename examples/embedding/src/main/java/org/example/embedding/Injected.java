package org.example.embedding;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.Problem;
import dev.cgt.runner.SelectionModule;
import dev.cgt.runner.Selector;

/** Gets the selector from the application's own injector, with a scheme of the application's. */
public final class Injected {
  private Injected() {}

  public static void main(String[] args) {
    Injector injector =
        Guice.createInjector(
            new SelectionModule(),
            binder ->
                Multibinder.newSetBinder(binder, ConstructionProvider.class)
                    .addBinding()
                    .toInstance(new OneByOne()));
    Design design = injector.getInstance(Selector.class).design(Problem.of(5, 4));
    System.out.println(design.spec().scheme() + ": " + design.poolCount() + " tests");
  }
}
