package dev.cgt.algebraic;

import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.support.BatchedScheme;
import dev.cgt.support.Plan;
import java.util.Optional;

/** The cheapest disjunct design that the planner can compose. Its recipe is what gets stored. */
public final class AlgebraicProvider extends BatchedScheme {
  private static final String RECIPE = "recipe";

  /** For the service loader. */
  public AlgebraicProvider() {
    super("algebraic", Guarantee.DISJUNCT, Limits.maxDefectives());
  }

  @Override
  public String description() {
    return "Reed-Solomon codes, block designs and their compositions; any d, corrects errors";
  }

  @Override
  protected boolean correctsErrors() {
    return true;
  }

  @Override
  protected Optional<Plan> plan(Problem batch) {
    return new Planner(batch.maxDefectives())
        .best(batch, true)
        .map(
            recipe ->
                new Plan(
                    recipe.pools(),
                    recipe.weight(),
                    recipe.largestPool(batch.items()).min(batch.items()),
                    recipe.words(),
                    spec -> spec.with(RECIPE, recipe.text())));
  }

  @Override
  protected String whyNoPlan(Problem problem) {
    return new Planner(problem.maxDefectives())
        .best(problem, false)
        .map(
            recipe ->
                "cannot be decoded: its "
                    + recipe.pools()
                    + " tests would pass the decoder's work limit")
        .orElse(
            problem.items().doubleValue() > Limits.maxPools()
                ? "would pass the limit of 10^7 pools"
                : "has no design that saves tests within the limits");
  }

  @Override
  protected Design build(DesignSpec batch) {
    return new RecipeDesign(batch, Term.parse(batch.text(RECIPE)).recipe());
  }
}
