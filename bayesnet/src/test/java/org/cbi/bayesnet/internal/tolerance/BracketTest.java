package org.cbi.bayesnet.internal.tolerance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BracketTest {
    @Test
    void aKnownTotalSaysNothingOfTheMarginals() {
        var bracket = new Bracket(true);
        bracket.tighten(0, 0);
        assertThat(bracket.shortfall(0.01, "Z")).hasMessageContaining("a marginal is up to 1.");
        bracket.narrowMarginals(0.25);
        assertThat(bracket.shortfall(0.01, "Z")).hasMessageContaining("a marginal is up to 0.25.");
    }
}
