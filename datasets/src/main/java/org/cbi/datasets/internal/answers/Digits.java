package org.cbi.datasets.internal.answers;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Writes probabilities, which are most of the work of a table of predictions. Digits are stored eight at a time,
 * and the choices that depend on them are arithmetic, since no branch on a digit could be predicted. Each method needs
 * {@link #ROOM} in the array from its place on, and returns where its number ends.
 */
final class Digits {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ZEROS = 0x3030303030303030L;
    private static final long ZERO_POINT_ZEROS = 0x3030303030302E30L;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final long E8 = 100_000_000;

    /** More than any number takes, with the zeros that are written and then dropped. */
    static final int ROOM = 32;

    private static final int DIGITS = 10;
    private static final long LEAST = 1_000_000_000L;

    /** A rounded number with more zeros after the point gets an exponent. */
    private static final int MOST_ZEROS = 4;

    private static final double[] TENS = IntStream.rangeClosed(0, 308)
            .mapToDouble(i -> Double.parseDouble("1e" + i))
            .toArray();
    private static final long[] FIVES =
            LongStream.iterate(1, power -> 5 * power).limit(26).toArray();

    /** The digits of each number below 10,000, a byte for each, with the first in the lowest. */
    private static final int[] FOUR_DIGITS = new int[10_000];

    static {
        for (int i = 1; i < FOUR_DIGITS.length; i++) {
            FOUR_DIGITS[i] = FOUR_DIGITS[i / 10] >>> 8 | (i % 10) << 24;
        }
    }

    private Digits() {}

    /** Writes a number from 0 to 1, to ten significant digits. */
    static int rounded(double probability, byte[] bytes, int at) {
        if (isZeroOrOne(probability)) {
            bytes[at] = (byte) ('0' + (int) probability);
            return at + 1;
        } else if (probability < 1e-290) {
            var exact = new BigDecimal(probability, new MathContext(DIGITS));
            return copy(exact.stripTrailingZeros().toString(), bytes, at);
        }
        // The number of zeros after the point, from the binary exponent; it may be one too few.
        int zeros = floorLog10OfPowerOfTwo(Math.max(0, -Math.getExponent(probability) - 1));
        zeros += (int) (Double.doubleToRawLongBits(probability * TENS[zeros + DIGITS] - (LEAST - 0.05)) >>> 63);
        long digits = (long) (probability * TENS[zeros + DIGITS] + 0.5);
        if (digits >= 10 * LEAST && zeros == 0) {
            return rounded(1, bytes, at);
        } else if (digits >= 10 * LEAST) {
            digits /= 10;
            zeros--;
        }
        int first = open(bytes, at, zeros, MOST_ZEROS);
        int high = (int) (digits / E8);
        int tens = high / 10;
        bytes[first] = (byte) ('0' + tens);
        bytes[first + 1] = (byte) ('0' + high - 10 * tens);
        int kept = eight(digits - high * E8, bytes, first + 2);
        int end = first + (kept > 0 ? 2 + kept : high == 10 * tens ? 1 : 2);
        return zeros > MOST_ZEROS ? exponent(bytes, first, end, zeros) : end;
    }

    /**
     * Writes a finite number as Jackson would: the shortest decimal that reads back as it, and of those the nearest. The
     * method is Giulietti's Schubfach, for the range in which its products are exact in 128 bits. Jackson, which makes a string
     * of each, takes the rest, and the powers of two, whose neighbours are not equally far.
     */
    static int shortest(double number, byte[] bytes, int at) {
        long bits = Double.doubleToRawLongBits(number);
        if (isZeroOrOne(number)) {
            EIGHT_BYTES.set(bytes, at, ZERO_POINT_ZEROS + (long) number);
            return at + 3;
        } else if (!(number > 0x1p-30 && number < 1) || bits << 12 == 0) {
            return copy(NumberOutput.toString(number, true), bytes, at);
        }
        // number · 10^places = whole + rest / 2^shift, and its neighbours are 5^places / 2^shift away: from 1 to 10.
        int binaryPlaces = 52 - Math.getExponent(number);
        int places = floorLog10OfPowerOfTwo(binaryPlaces) + 1;
        int shift = binaryPlaces - places;
        long significand = (bits << 12 >>> 12) | 1L << 52;
        long low = significand * FIVES[places];
        long whole = Math.multiplyHigh(significand, FIVES[places]) << (64 - shift) | low >>> shift;
        long rest = low & ((1L << shift) - 1);
        // At most one multiple of ten is nearer to it than to them. If none is, it is rounded, with ties to even.
        long reach = FIVES[places] / 2;
        long ten = (whole + ((rest + reach) >>> shift)) / 10 * 10;
        long tooFar = (reach - (((whole - ten) << shift) + rest)) >> 63;
        long nearest = whole + ((rest + (whole & 1) + (1L << (shift - 1)) - 1) >>> shift);
        long digits = ten + ((nearest - ten) & tooFar);
        // There are 16 or 17 digits. Make them 17.
        long fewer = (digits - E8 * E8) >>> 63;
        return seventeen(digits + 9 * digits * fewer, places + (int) fewer - 17, bytes, at);
    }

    private static int seventeen(long digits, int zeros, byte[] bytes, int at) {
        int first = open(bytes, at, zeros, 2);
        long high = digits / E8;
        long top = high / E8;
        bytes[first] = (byte) ('0' + top);
        int middle = eight(high - top * E8, bytes, first + 1);
        int last = eight(digits - high * E8, bytes, first + 9);
        int count = last > 0 ? 9 + last : 1 + middle;
        return zeros > 2 ? exponent(bytes, first, first + Math.max(2, count), zeros) : first + count;
    }

    /** By one test, which a row of observations passes every time. Minus zero is neither. */
    private static boolean isZeroOrOne(double number) {
        long bits = Double.doubleToRawLongBits(number);
        return bits == (ONE & (bits << 2 >> 63));
    }

    private static int copy(String ascii, byte[] bytes, int at) {
        for (int i = 0; i < ascii.length(); i++) {
            bytes[at + i] = (byte) ascii.charAt(i);
        }
        return at + ascii.length();
    }

    /** Exact for exponents from 0 to 1650. */
    private static int floorLog10OfPowerOfTwo(int exponent) {
        return exponent * 78_913 >>> 18;
    }

    /** Writes "0." and zeros, and returns the place of the first digit: after them, or where {@link #exponent} takes it. */
    private static int open(byte[] bytes, int at, int zeros, int mostZeros) {
        EIGHT_BYTES.set(bytes, at, ZERO_POINT_ZEROS);
        return zeros > mostZeros ? at + 1 : at + 2 + zeros;
    }

    /** Moves the first digit before a point, and appends the exponent. */
    private static int exponent(byte[] bytes, int first, int end, int zeros) {
        bytes[first - 1] = bytes[first];
        bytes[first] = '.';
        int at = end == first + 1 ? first : end;
        bytes[at] = 'E';
        bytes[at + 1] = '-';
        return NumberOutput.outputInt(zeros + 1, bytes, at + 2);
    }

    /** Writes a number below 10^8 as eight digits, and returns how many come before its last zeros. */
    private static int eight(long number, byte[] bytes, int at) {
        int high = (int) number / 10_000;
        long ones = FOUR_DIGITS[high] | (long) FOUR_DIGITS[(int) number - 10_000 * high] << 32;
        EIGHT_BYTES.set(bytes, at, ones | ZEROS);
        return 8 - (Long.numberOfLeadingZeros(ones) >>> 3);
    }
}
