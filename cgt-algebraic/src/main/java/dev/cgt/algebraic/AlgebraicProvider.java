package dev.cgt.algebraic;

import com.google.common.collect.ImmutableList;
import dev.cgt.algebraic.family.DoublingFamily;
import dev.cgt.algebraic.family.GeometryFamily;
import dev.cgt.algebraic.family.GolayFamily;
import dev.cgt.algebraic.family.ReedSolomonFamily;
import dev.cgt.algebraic.family.SinglesFamily;
import dev.cgt.algebraic.family.SumFamily;
import dev.cgt.algebraic.family.TranslatesFamily;
import dev.cgt.algebraic.family.TriplesFamily;
import dev.cgt.algebraic.plan.Family;
import dev.cgt.algebraic.plan.Planner;
import dev.cgt.algebraic.plan.RecipeReader;
import dev.cgt.algebraic.recipe.RecipeDesign;
import dev.cgt.algebraic.recipe.RecipeText;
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
  /** In the order searched: cheap offers come first, so that they prune the costly search. */
  static final ImmutableList<Family> FAMILIES =
      ImmutableList.of(
          new SinglesFamily(),
          new TriplesFamily(),
          new TranslatesFamily(),
          new GolayFamily(),
          new GeometryFamily(),
          new DoublingFamily(),
          new ReedSolomonFamily(),
          new SumFamily());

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
    return new Planner(FAMILIES, batch.maxDefectives())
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
    return new Planner(FAMILIES, problem.maxDefectives())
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
    return new RecipeDesign(
        batch, new RecipeReader(FAMILIES).read(RecipeText.parse(batch.text(RECIPE))));
  }
}
