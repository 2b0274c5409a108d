package dev.cgt.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Reply;
import dev.cgt.api.StoredDesign;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The tests that every {@link ConstructionProvider} must pass. Extend it in a class whose name ends
 * in {@code Test}.
 *
 * <p>It tries a few hundred problems, from n = 1 to 10^30. For each that the provider accepts, it
 * holds the proposal against the built matrix and the decoder against naive checks: exhaustively
 * where that is quick, and from a fixed seed elsewhere. For a quicker run, the system property
 * {@code cgt.tck.stride=7} keeps every seventh of the standard problems.
 */
public abstract class ProviderContract {
  /** For subclasses. */
  protected ProviderContract() {}

  /** Returns a new instance of the provider under test. */
  protected abstract ConstructionProvider provider();

  /**
   * Returns problems to try besides the standard ones, such as those at the scheme's own limits.
   */
  protected List<Problem> extraProblems() {
    return List.of();
  }

  /**
   * Returns one test for the provider's identity, for each pinned design, and for each problem that
   * it accepts.
   */
  @TestFactory
  public final Stream<DynamicTest> meetsTheContract() {
    ConstructionProvider provider = provider();
    List<Problem> standard = buildable(provider, StandardProblems.all());
    int stride = Integer.getInteger("cgt.tck.stride", 1);
    List<Problem> accepted =
        Stream.concat(
                IntStream.range(0, standard.size())
                    .filter(i -> i % stride == 0)
                    .mapToObj(standard::get),
                buildable(provider, extraProblems()).stream())
            .toList();
    DynamicTest identity =
        DynamicTest.dynamicTest(
            "has an id and accepts a problem",
            () -> {
              assertTrue(
                  provider.id().matches("[a-z0-9]+(-[a-z0-9]+)*"),
                  "the id is not like 'my-scheme-2'");
              assertFalse(
                  accepted.isEmpty(), "it declined every problem; override extraProblems()");
            });
    return Stream.concat(
        Stream.concat(Stream.of(identity), keepsItsMatrices()),
        accepted.stream()
            .map(
                problem ->
                    DynamicTest.dynamicTest(problem.toString(), () -> check(provider, problem))));
  }

  /**
   * Returns designs that users may have stored, each as {@link StoredDesign#toText()} wrote it when
   * it was released. The tests fail if one of them no longer gives the same matrix.
   *
   * @since 1.1
   */
  protected List<String> pinnedDesigns() {
    return List.of();
  }

  private Stream<DynamicTest> keepsItsMatrices() {
    return pinnedDesigns().stream()
        .map(StoredDesign::parse)
        .map(
            pinned ->
                DynamicTest.dynamicTest(
                    "keeps the matrix of " + pinned.spec(),
                    () ->
                        assertEquals(
                            pinned,
                            StoredDesign.of(provider().restore(pinned.spec())),
                            "a stored design would no longer open")));
  }

  private static List<Problem> buildable(ConstructionProvider provider, List<Problem> problems) {
    return problems.stream().filter(problem -> isBuildable(provider.propose(problem))).toList();
  }

  private static boolean isBuildable(Reply reply) {
    assertNotNull(reply, "propose returned null");
    return reply instanceof Proposal proposal
        && proposal.unavailableReason().isEmpty()
        && proposal.pools() <= Limits.maxPools();
  }

  private void check(ConstructionProvider provider, Problem problem) {
    Proposal proposal = (Proposal) provider.propose(problem);
    try {
      assertEquals(provider.id(), proposal.scheme(), "scheme id");
      assertEquals(problem.items(), proposal.spec().items(), "n");
      assertTrue(proposal.spec().maxDefectives() >= problem.maxDefectives(), "d");
      assertEquals(
          proposal.spec(), ((Proposal) provider().propose(problem)).spec(), "a second proposal");
      Design design = provider.restore(proposal.spec());
      ItemSets sets = new ItemSets(problem.items());
      new MatrixChecks(proposal, design, sets).run(provider().restore(design.spec()));
      new DecoderChecks(design, sets).run();
    } catch (AssertionError | RuntimeException e) {
      // Build tools do not print the name of a dynamic test.
      throw new AssertionError(proposal.spec() + ": " + e, e);
    }
  }
}
