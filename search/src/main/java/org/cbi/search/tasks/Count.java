package org.cbi.search.tasks;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;

/**
 * A number of solutions, or the sum of their weights.
 *
 * @param whole the count with every digit, unless some weight is not a whole number
 * @param log10 its decimal logarithm, which neither overflows nor underflows; −∞ for a count of 0
 */
public record Count(Optional<BigInteger> whole, double log10) {
    private static final MathContext SOUND_DIGITS = new MathContext(12);

    /** A whole count. */
    static Count of(BigInteger whole) {
        int dropped = Math.max(0, whole.bitLength() - Double.MAX_EXPONENT);
        return new Count(
                Optional.of(whole), Math.log10(whole.shiftRight(dropped).doubleValue()) + dropped * Math.log10(2));
    }

    /** The whole count, or else the weighted one to 12 significant digits. */
    public BigDecimal value() {
        if (whole.isPresent() || log10 == Double.NEGATIVE_INFINITY) {
            return new BigDecimal(whole.orElse(BigInteger.ZERO));
        }
        double exponent = Math.floor(log10);
        return new BigDecimal(Math.pow(10, log10 - exponent), SOUND_DIGITS)
                .scaleByPowerOfTen((int) exponent)
                .stripTrailingZeros();
    }
}
