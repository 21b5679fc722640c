package org.cbi.core.internal;

import java.util.Locale;

/** Sizes and times as people say them. */
public final class Amounts {
    private Amounts() {}

    public static String bytes(double bytes) {
        String[] units = {"bytes", "KB", "MB", "GB", "TB", "PB"};
        int unit = (int) Math.max(0, Math.log(bytes) / Math.log(1024) + 1e-9);
        return unit >= units.length ? count(bytes) + " bytes" : count(bytes / Math.pow(1024, unit)) + " " + units[unit];
    }

    public static String time(double seconds) {
        String[] units = {"microseconds", "ms", "s", "minutes", "hours", "days", "years"};
        double[] lengths = {1e-6, 1e-3, 1, 60, 3600, 86_400, 31_557_600};
        int unit = 0;
        while (unit + 1 < units.length && seconds >= (unit < 2 ? 1 : 2) * lengths[unit + 1]) {
            unit++;
        }
        return count(seconds / lengths[unit]) + " " + units[unit];
    }

    /** A whole number with separators; two digits if it is small, and three with an exponent if it is huge. */
    public static String count(double count) {
        if (count >= 1 && count < 1000 && count == Math.rint(count)) {
            return Integer.toString((int) count); // a formatter takes long to start, and routes word their budgets so
        }
        String format = count >= 1e12 ? "%.2e" : count >= 10 || count == Math.rint(count) ? "%,.0f" : "%.1f";
        return String.format(Locale.ROOT, format, count);
    }
}
