package org.cbi.datasets.internal.answers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AnswerTest {
    private static int likeliest(double... probabilities) {
        return new Answer.Posteriors(probabilities, 0, 0, null).likeliest(0, probabilities.length);
    }

    @Test
    void roundingDoesNotBreakATie() {
        assertThat(likeliest(Math.nextDown(0.5), Math.nextUp(0.5))).isZero();
        assertThat(likeliest(0, 0.2, 0.4, Math.nextUp(0.4))).isEqualTo(2);
        assertThat(likeliest(0.5 - 1e-11, 0.5 + 1e-11)).isEqualTo(1);
        assertThat(likeliest(0, 1, 0)).isEqualTo(1);
    }
}
