package org.cbi.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cbi.core.Assignment;
import org.cbi.core.Engine;
import org.cbi.core.Route;
import org.cbi.core.internal.Amounts;

/** Numbers, bars and columns for people to read. The same in every locale. */
public final class Text {
    private static final String EIGHTHS = "▏▎▍▌▋▊▉";

    private Text() {}

    public static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static String fixed(double value, int decimals) {
        if (value >= 0 && value <= 1 && decimals > 0 && decimals <= 6) {
            // Away from a tie, doubles round as decimals do, and much sooner.
            double unit = Math.pow(10, decimals);
            double units = Math.rint(value * unit);
            if (Math.abs(value * unit - units) < 0.499) {
                return BigDecimal.valueOf((long) units, decimals).toPlainString();
            }
        }
        return fixed(value, decimals, RoundingMode.HALF_EVEN);
    }

    public static String fixed(double value, int decimals, RoundingMode mode) {
        return Double.isInfinite(value)
                ? (value > 0 ? "inf" : "-inf")
                : BigDecimal.valueOf(value).setScale(decimals, mode).toPlainString();
    }

    /** Four decimals, or an exponent for one that would round to zero and is not. */
    public static String probability(double probability) {
        return probability == 0 || probability >= 5e-5 ? fixed(probability, 4) : power(Math.log10(probability), 2);
    }

    /** The number of a decimal logarithm, of any magnitude, to some significant digits. */
    public static String power(double log10, int digits) {
        if (log10 == Double.NEGATIVE_INFINITY) {
            return "0";
        }
        int exponent = (int) Math.floor(log10);
        BigDecimal number = new BigDecimal(Math.pow(10, log10 - exponent), new MathContext(digits))
                .scaleByPowerOfTen(exponent)
                .stripTrailingZeros();
        int order = number.precision() - number.scale() - 1;
        return order >= -4 && order < digits
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-order).toPlainString() + "e" + order;
    }

    /** A weight and its logarithm. */
    static String weight(double log10) {
        return power(log10, 6) + " (log10 " + fixed(log10, 6) + ")";
    }

    /** A bar of up to {@code width} characters. */
    public static String bar(double fraction, int width) {
        int eighths = (int) Math.round(8 * width * Math.max(0, Math.min(1, fraction)));
        char[] bar = new char[(eighths + 7) / 8];
        Arrays.fill(bar, '█');
        if (eighths % 8 > 0) {
            bar[bar.length - 1] = EIGHTHS.charAt(eighths % 8 - 1);
        }
        return new String(bar);
    }

    /** A user's text with no character that a terminal would obey. */
    public static String printable(String text) {
        String printable = text;
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(printable.charAt(i))) {
                printable = printable.replace(text.charAt(i), '?');
            }
        }
        return printable;
    }

    /** Writes rows with their cells aligned to the left. It goes through them twice, and keeps none. */
    public static void table(List<List<String>> rows, Writer out) throws IOException {
        int[] widths = new int[0];
        for (List<String> row : rows) {
            widths = row.size() > widths.length ? Arrays.copyOf(widths, row.size()) : widths;
            for (int i = 0; i < row.size() - 1; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        var line = new StringBuilder();
        for (List<String> row : rows) {
            line.setLength(0);
            for (int i = 0; i < row.size(); i++) {
                line.append(printable(row.get(i)));
                for (int blanks = Math.max(0, widths[i] - row.get(i).length()) + 2; blanks > 0; blanks--) {
                    line.append(' ');
                }
            }
            out.write(line.toString().stripTrailing());
            out.write('\n');
        }
    }

    /** Writes each variable beside its state. */
    static void assignment(Assignment assignment, Writer out) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        assignment.asMap().forEach((variable, state) -> rows.add(List.of(variable, state)));
        table(rows, out);
    }

    /** An engine in lower case, with hyphens. */
    public static String engine(Engine engine) {
        return engine.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The engines of a route with their budgets, and then its reason. */
    public static String route(Route route) {
        return route.steps().stream()
                .map(step -> engine(step.engine())
                        + (Double.isInfinite(step.seconds()) ? "" : " (up to " + Amounts.time(step.seconds()) + ")"))
                .collect(Collectors.joining(", then ", "", ". " + route.reason()));
    }
}
