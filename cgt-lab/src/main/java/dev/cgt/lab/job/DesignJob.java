package dev.cgt.lab.job;

import com.google.common.collect.ImmutableList;
import dev.cgt.api.Design;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.lab.ControlWells;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.options.ControlOptions;
import dev.cgt.lab.options.Options;
import dev.cgt.lab.options.ProblemOptions;
import dev.cgt.runner.NoDesignException;
import dev.cgt.runner.Selector;
import java.util.Optional;

/** The design of the scheme that a request names, or else the best one. */
public record DesignJob(StatedProblem stated, Proposal proposal, Screen screen) {
  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(CompareJob.SETTINGS, ProblemOptions.SCHEME, ControlOptions.CONTROL_WELLS);

  public static DesignJob run(Request request) {
    StatedProblem stated = StatedProblem.of(request);
    Problem problem = stated.problem();
    request.admit(problem.items().doubleValue(), Request.Quantity.SAMPLES, ProblemOptions.N);
    Optional<String> scheme = request.options().get(ProblemOptions.SCHEME);
    ControlWells controls =
        request.options().get(ControlOptions.CONTROL_WELLS).orElse(ControlWells.NONE);
    Selector selector = request.selector();
    try {
      Design design =
          scheme.isPresent() ? selector.design(problem, scheme.get()) : selector.design(problem);
      request.admit(design.poolCount(), Request.Quantity.POOLS, ProblemOptions.SCHEME);
      return new DesignJob(
          stated,
          selector.propose(problem, design.spec().scheme()),
          Screen.of(design, stated.samples()).reserving(controls));
    } catch (NoDesignException e) {
      throw new InputException(
              scheme.isPresent() ? ProblemOptions.SCHEME : ProblemOptions.D,
              e.getMessage() + "; compare shows what each scheme can do")
          .causedBy(e);
    }
  }
}
