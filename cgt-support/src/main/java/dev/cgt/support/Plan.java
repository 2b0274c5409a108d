package dev.cgt.support;

import dev.cgt.api.DesignSpec;
import java.math.BigInteger;
import java.util.function.UnaryOperator;

/**
 * A one-round design for one batch, as its scheme sizes it. The parameters are added to a spec only
 * for the plan that is kept, since finding them can cost more than counting.
 */
public record Plan(
    long pools,
    int maxPoolsPerItem,
    BigInteger largestPool,
    String description,
    UnaryOperator<DesignSpec> parameters) {}
