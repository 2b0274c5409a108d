package dev.cgt.runner;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Reply;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;

/** An installed scheme. */
public final class Scheme {
  private static final int BUILD_TIMEOUTS = 6;
  private static final Pattern ID = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

  private final String id;
  private final String description;
  private final ConstructionProvider provider;
  private final Watchdog watchdog;
  private final Duration timeout;
  private final AtomicInteger stuck = new AtomicInteger();

  Scheme(ConstructionProvider provider, Watchdog watchdog, Duration timeout) {
    this.id = Objects.requireNonNullElse(provider.id(), "");
    if (!ID.matcher(id).matches()) {
      throw new IllegalArgumentException("its id '" + id + "' is not like 'my-scheme-2'");
    }
    this.description = Objects.requireNonNullElse(provider.description(), "");
    this.provider = provider;
    this.watchdog = watchdog;
    this.timeout = timeout;
  }

  /** Returns its name in commands and design files. */
  public String id() {
    return id;
  }

  /** Returns one line that says what it is. It may be empty. */
  public String description() {
    return description;
  }

  String className() {
    return provider.getClass().getName();
  }

  /** Returns each scheme's call for a proposal, some of them finished already. */
  static List<Watchdog.Call<Reply>> proposeAll(List<Scheme> schemes, Problem problem) {
    List<Watchdog.Call<Reply>> calls =
        schemes.stream().map(scheme -> scheme.propose(problem)).toList();
    schemes.stream().findFirst().ifPresent(scheme -> scheme.watchdog.runAhead(calls));
    return calls;
  }

  Watchdog.Call<Reply> propose(Problem problem) {
    // Tuning for an assay takes a simulation.
    return watchdog.prepare(
        () -> provider.propose(problem),
        timeout.multipliedBy(problem.assay().isPresent() ? BUILD_TIMEOUTS : 1),
        stuck);
  }

  /** Builds a proposal's design, to see what it costs and finds under the problem's assay. */
  Reply rate(Proposal proposal, Problem problem, boolean named) throws Watchdog.Fault {
    return watchdog.call(
        () -> new Rating(provider, problem).of(proposal, named),
        timeout.multipliedBy(BUILD_TIMEOUTS),
        stuck);
  }

  Design build(Function<ConstructionProvider, Design> builder) {
    try {
      return watchdog.call(
          () -> builder.apply(provider), timeout.multipliedBy(BUILD_TIMEOUTS), stuck);
    } catch (Watchdog.Fault fault) {
      throw new NoDesignException("the design of " + id + " is refused: " + fault.reason(), fault);
    }
  }

  @Override
  public String toString() {
    return id;
  }
}
