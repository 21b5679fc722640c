package org.cbi.datasets.internal.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.cbi.core.Table;
import org.cbi.core.internal.Storage;
import org.cbi.core.internal.kernel.ScaledCells;
import org.cbi.datasets.internal.file.Limits;
import org.cbi.search.CostModel;

/** Decimal numbers, read and written exactly. */
public final class Decimals {
    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private static final int SAFE_DIGITS = 18;
    private static final long EXACT = 1L << 53;
    private static final int LARGEST_EXPONENT = 100_000_000;

    private Decimals() {}

    /**
     * The nearest double, or NaN if the text is no decimal number. A number that a double would round to zero gives
     * infinity, as one that is too large does. Where the digits and the power of ten are both exact doubles, one
     * division rounds correctly (Clinger 1990); the rest go to Jackson's parser, which is exact too.
     */
    public static double parse(char[] text, int from, int to) {
        int i = text[from] == '-' || text[from] == '+' ? from + 1 : from;
        int first = i;
        int point = -1;
        long digits = 0;
        for (; i < to; i++) {
            char c = text[i];
            if (c >= '0' && c <= '9') {
                digits = Math.min(digits * 10 + (c - '0'), EXACT);
            } else if (c == '.' && point < 0) {
                point = i;
            } else {
                break;
            }
        }
        int exponent = i == to ? 0 : exponent(text, i, to);
        if (i - first == (point < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        } else if (digits == 0) {
            return 0;
        }
        exponent -= point < 0 ? 0 : i - point - 1;
        if (digits < EXACT && Math.abs(exponent) < POWERS.length) {
            double value = exponent < 0 ? (double) digits / POWERS[-exponent] : (double) digits * POWERS[exponent];
            return text[from] == '-' ? -value : value;
        }
        double value = NumberInput.parseDouble(text, from, to - from, true);
        return value == 0 ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }

    /** The value of a suffix such as {@code e-05}, or the least int if it is not one. */
    private static int exponent(char[] text, int from, int to) {
        int i = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        if ((text[from] != 'e' && text[from] != 'E') || i == to) {
            return Integer.MIN_VALUE;
        }
        int value = 0;
        for (; i < to; i++) {
            if (text[i] < '0' || text[i] > '9' || value > LARGEST_EXPONENT / 10) {
                return Integer.MIN_VALUE;
            }
            value = value * 10 + (text[i] - '0');
        }
        return text[from + 1] == '-' ? -value : value;
    }

    /** A decimal number as a whole number of its last place. Any further digits are dropped. */
    public static long units(String number, int places) {
        int start = number.startsWith("-") ? 1 : 0;
        int point = number.indexOf('.');
        int given = point < 0 ? 0 : number.length() - point - 1;
        int digits = number.length() - start - (point < 0 ? 0 : 1);
        if (digits == 0 || given > places || digits - given + places > SAFE_DIGITS) {
            return cutUnits(number, places);
        }
        long units = 0;
        for (int i = start; i < number.length(); i++) {
            char c = number.charAt(i);
            if (c >= '0' && c <= '9') {
                units = units * 10 + (c - '0');
            } else if (i != point) {
                return cutUnits(number, places);
            }
        }
        return (start == 0 ? units : -units) * (long) POWERS[places - given];
    }

    private static long cutUnits(String number, int places) {
        BigDecimal exact = exact(number);
        // This refuses what is too large, and spares a tiny number a division by a huge power of ten.
        boolean tiny = CostModel.minimise(places).units(exact) == 0;
        return tiny
                ? 0
                : exact.setScale(places, RoundingMode.DOWN).unscaledValue().longValue();
    }

    /** A number with every digit. */
    public static BigDecimal exact(String number) {
        Limits.check("the length of a number", number.length(), Limits.DIGITS);
        if (number.isEmpty() || Double.isNaN(parse(number.toCharArray(), 0, number.length()))) {
            throw Tokens.mismatch("a number", number);
        }
        return new BigDecimal(number);
    }

    /** The decimal logarithm of a positive number of any magnitude. */
    public static double log10(String number) {
        BigDecimal exact = exact(number);
        int exponent = exact.precision() - exact.scale() - 1;
        return Math.log10(exact.scaleByPowerOfTen(-exponent).doubleValue()) + exponent;
    }

    /** Text that reads back as the same double. A subnormal one has all its digits, so that none seem lost. */
    public static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return (Math.abs(value) < Double.MIN_NORMAL
                        ? new BigDecimal(value, new MathContext(17)).toString()
                        : Double.toString(value))
                .replace('E', 'e');
    }

    /** A weight of a table as text, at any magnitude. */
    public static String format(Table<Double> table, int index) {
        return isBeyondDouble(table, index)
                ? formatLog10(ScaledCells.of(Storage.cells(table)).log10(index))
                : format(table.entry(index));
    }

    /** The number that has this decimal logarithm, at any magnitude. */
    private static String formatLog10(double logarithm) {
        double exponent = Math.floor(logarithm);
        return format(Math.pow(10, logarithm - exponent)) + "e" + (long) exponent;
    }

    /** Whether a subnormal double has lost some of the first twelve digits of the text that it was read from. */
    public static boolean losesDigits(double value, String text) {
        return value > 0 && value < Double.MIN_NORMAL && differs(value, log10(text));
    }

    /** Whether a table has a weight that no double holds to twelve digits, being too large or too small. */
    public static boolean isBeyondDouble(Table<?> table, int index) {
        if (!(Storage.cells(table) instanceof ScaledCells cells)) {
            return false;
        }
        double entry = cells.get(index);
        return (entry < Double.MIN_NORMAL || entry > Double.MAX_VALUE) && differs(entry, cells.log10(index));
    }

    private static boolean differs(double value, double log10) {
        return Math.abs(Math.log10(value) - log10) > 5e-13;
    }
}
