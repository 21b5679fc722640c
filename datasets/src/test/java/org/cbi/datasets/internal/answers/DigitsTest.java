package org.cbi.datasets.internal.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DigitsTest {
    private static String text(double probability) {
        var out = new Utf8Text();
        out.appendRounded(new double[] {probability}, 0, 1);
        return out.toString().substring(1);
    }

    @Property(tries = 20_000, seed = "1")
    void keepsTenSignificantDigits(@ForAll long seed) {
        Random random = new Random(seed);
        double mantissa = random.nextBoolean() ? random.nextDouble() : 1 + random.nextGaussian() * 1e-10;
        double probability = Math.min(1, mantissa * Math.pow(10, -random.nextInt(random.nextBoolean() ? 8 : 320)));
        assertThat(Double.parseDouble(text(probability))).isCloseTo(probability, within(5.01e-10 * probability));
    }

    @Test
    void theShortestDigitsAreJacksons() {
        var random = new Random(1);
        var out = new Utf8Text();
        for (int i = 0; i < 20_000; i++) {
            double scale = Math.pow(10, random.nextInt(12));
            double near = switch (i % 4) {
                case 0 -> random.nextDouble() / scale;
                case 1 -> random.nextInt(101) / 100.0 / scale;
                case 2 -> Math.scalb((double) random.nextInt(1 << random.nextInt(20)), -random.nextInt(40));
                default -> -random.nextDouble() * scale;
            };
            for (double number : new double[] {Math.nextDown(near), near, Math.nextUp(near)}) {
                out.setLength(0);
                out.appendExactly(number);
                assertThat(out.toString()).isEqualTo(NumberOutput.toString(number, true));
            }
        }
    }

    @Test
    void writesRoundNumbersShortly() {
        assertThat(DoubleStream.of(0, 1, 0.5, 0.1, 0.010000000000000002, 0.99999999999, 2.5e-7, 1e-300)
                        .mapToObj(DigitsTest::text))
                .containsExactly("0", "1", "0.5", "0.1", "0.01", "1", "2.5E-7", "1E-300");
    }
}
