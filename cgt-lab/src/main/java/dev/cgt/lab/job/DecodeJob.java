package dev.cgt.lab.job;

import com.google.common.collect.ImmutableList;
import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.lab.ImportedDesign;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.options.Options;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.results.PoolResults;
import dev.cgt.lab.read.results.Retests;
import dev.cgt.lab.table.Source;
import java.util.List;
import java.util.Optional;

/** Reads a run's results, and says what follows for each sample. */
public final class DecodeJob {
  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(
          Inputs.DESIGN,
          Inputs.RESULTS,
          Inputs.POSITIVE,
          Inputs.FAILED,
          Inputs.RETESTS,
          Inputs.RETESTS_POSITIVE,
          Inputs.RETESTS_NEGATIVE,
          ResultOptions.SETTINGS);

  private DecodeJob() {}

  public static Verdict run(Request request, Progress progress) {
    List<Source> files = request.files(Inputs.RESULTS);
    if (files.isEmpty() != request.has(Inputs.POSITIVE)) {
      throw new InputException(Inputs.RESULTS, "give either a results file or ", Inputs.POSITIVE);
    }
    if (!files.isEmpty() && request.has(Inputs.FAILED)) {
      throw new InputException(
          Inputs.RESULTS,
          Inputs.FAILED,
          " goes with ",
          Inputs.POSITIVE,
          "; in a file, write failed as the pool's result");
    }
    request.admit(files.size(), Request.Quantity.FILES, Inputs.RESULTS);
    Screen screen = request.screen();
    ResultOptions options = ResultOptions.of(request.options());
    Notes notes = new Notes();
    Outcome outcome =
        files.isEmpty()
            ? InputException.about(
                Inputs.POSITIVE,
                () ->
                    PoolResults.ofLabels(
                        screen,
                        request.labels(Inputs.POSITIVE, screen.pools()),
                        request.labels(Inputs.FAILED, screen.pools()),
                        notes))
            : InputException.about(
                Inputs.RESULTS, () -> PoolResults.read(screen, files, options, notes));
    Verdict strict =
        new Verdict(screen, outcome, screen.design().decode(outcome, progress), false, notes);
    return withRetests(despiteOneStrayPool(strict, progress).orElse(strict), request, options);
  }

  /**
   * One stray positive pool is overruled if all d positives are found, and no other set needs so
   * few wrong results.
   */
  private static Optional<Verdict> despiteOneStrayPool(Verdict strict, Progress progress) {
    List<Integer> stray = strict.decoding().conflictingPools();
    if (!(strict.screen().design() instanceof ImportedDesign matrix)
        || matrix.spec().errors() > 0
        || strict.decoding().status() != Decoding.Status.INCONSISTENT
        || stray.size() != 1) {
      return Optional.empty();
    }
    Design tolerant = matrix.assumingOneWrongResult();
    Decoding answer = tolerant.decode(strict.outcome(), progress);
    if (answer.status() != Decoding.Status.IDENTIFIED
        || answer.defectives().size() != matrix.spec().maxDefectives()
        || !answer.conflictingPools().equals(stray)) {
      return Optional.empty();
    }
    strict
        .notes()
        .warn(
            "Pool "
                + strict.screen().pools().get(stray.get(0))
                + " is positive, but holds none of the samples named. No other answer needs only"
                + " one wrong result, yet a further positive sample with two or more false"
                + " negatives would look the same. Test that pool again before clearing its"
                + " samples.");
    return Optional.of(
        new Verdict(
            strict.screen().with(tolerant), strict.outcome(), answer, false, strict.notes()));
  }

  private static Verdict withRetests(Verdict first, Request request, ResultOptions options) {
    boolean listed = request.has(Inputs.RETESTS_POSITIVE) || request.has(Inputs.RETESTS_NEGATIVE);
    if (listed && request.has(Inputs.RETESTS)) {
      throw new InputException(Inputs.RETESTS, "give the retests as a file or as lists, not both");
    }
    if (!listed && !request.has(Inputs.RETESTS)) {
      return first;
    }
    if (!first.decoding().othersCleared()) {
      first
          .notes()
          .warn("The retests were not used, as round one leaves no list of samples to retest.");
      return first;
    }
    Screen screen = first.screen();
    Retests retests =
        listed
            ? InputException.about(
                Inputs.RETESTS_POSITIVE,
                () ->
                    Retests.ofLabels(
                        screen,
                        request.labels(Inputs.RETESTS_POSITIVE, screen.items()),
                        request.labels(Inputs.RETESTS_NEGATIVE, screen.items()),
                        first.notes()))
            : InputException.about(
                Inputs.RETESTS,
                () ->
                    Retests.read(
                        screen,
                        first.decoding().retest(),
                        request.file(Inputs.RETESTS).orElseThrow(),
                        options,
                        first.notes()));
    return new Verdict(
        screen,
        first.outcome(),
        Decoders.afterRetests(
            screen.design(),
            first.outcome(),
            first.decoding(),
            retests.positive(),
            retests.negative()),
        true,
        first.notes());
  }
}
