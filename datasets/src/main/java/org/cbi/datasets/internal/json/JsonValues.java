package org.cbi.datasets.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cbi.core.Semiring;
import org.cbi.core.semiring.Product;
import org.cbi.core.semiring.Semirings;
import org.cbi.core.semiring.Violations;
import org.cbi.core.semiring.Welfare;
import org.cbi.datasets.internal.text.Decimals;
import org.cbi.datasets.internal.text.Source;
import org.cbi.search.CostModel;

/** How the values of the built-in semirings are spelt in JSON. */
public final class JsonValues {
    private static final double LARGEST_EXACT = 0x1p53;

    private JsonValues() {}

    /** A value as numbers, truth values and lists. Infinity is "inf" or "-inf", and a whole number has no point. */
    public static Object of(Object value) {
        if (value instanceof List<?> parts) {
            return parts.stream().map(JsonValues::of).toList();
        } else if (value instanceof Violations violations) {
            return of(violations.priorities());
        } else if (value instanceof Welfare welfare) {
            return of(List.of(welfare.level(), welfare.cost()));
        } else if (value instanceof Double number && number.isInfinite()) {
            return number > 0 ? "inf" : "-inf";
        } else if (value instanceof Double number && number % 1 == 0 && Math.abs(number) <= LARGEST_EXACT) {
            return number.longValue();
        }
        return value.equals(CostModel.FORBIDDEN) ? "inf" : value;
    }

    /** As {@link #of}, except that an entry with one violation or none is just the priority. */
    public static Object entry(Object value) {
        if (value instanceof Violations violations && violations.priorities().size() < 2) {
            return of(violations.priorities().stream().findFirst().orElse(0.0));
        }
        return value instanceof List<?> parts
                ? parts.stream().map(JsonValues::entry).toList()
                : of(value);
    }

    /**
     * The value that some text spells, as an entry in a file would.
     *
     * @param name what an error calls the text
     */
    public static <V> V parse(String name, String text, Semiring<V> semiring) {
        return Source.of(name, text).parse(source -> read(JsonNode.parse(source), semiring));
    }

    /** The entry at a node, which must be in the semiring's set. */
    @SuppressWarnings("unchecked") // the semiring's zero tells the type of its values
    public static <V> V read(JsonNode node, Semiring<V> semiring) {
        V value = (V) parse(node, semiring);
        if (!semiring.contains(value)) {
            throw node.error(entry(value) + " is not in the " + semiring.name() + " semiring, whose entries are "
                    + set(semiring) + ".");
        }
        return value;
    }

    private static Object parse(JsonNode node, Semiring<?> semiring) {
        Object zero = semiring.zero();
        if (semiring instanceof Product product) {
            List<JsonNode> parts = node.list(
                    "a list with an entry for each of " + product.name(),
                    product.parts().size());
            return IntStream.range(0, parts.size())
                    .<Object>mapToObj(i -> read(parts.get(i), product.parts().get(i)))
                    .toList();
        } else if (zero instanceof Boolean) {
            return switch (node.text("true or false")) {
                case "true", "1" -> true;
                case "false", "0" -> false;
                default -> throw node.mismatch("true or false");
            };
        } else if (zero instanceof Welfare) {
            List<JsonNode> pair = node.list("[level, cost]", 2);
            return new Welfare(real(pair.get(0)), real(pair.get(1)));
        } else if (zero instanceof Violations) {
            double[] priorities = (node.isList() ? node.list("priorities") : List.of(node))
                    .stream().mapToDouble(JsonValues::real).toArray();
            return node.check(() -> Violations.of(priorities));
        } else if (zero instanceof Long) {
            return cost(node);
        }
        if (zero instanceof BigInteger) {
            return whole(node);
        }
        double number = real(node);
        if (Semirings.isRounded(semiring, number)
                && node.token() == JsonToken.VALUE_NUMBER_INT
                && !whole(node).equals(new BigDecimal(number).toBigInteger())) {
            throw node.mismatch("a whole number up to 2^53, or a rounded one with an exponent, such as 1.5e20");
        }
        return number;
    }

    public static double real(JsonNode node) {
        String text = node.text("a number");
        if (!node.token().isNumeric()) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
                case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                default -> throw node.mismatch("a number, \"inf\" or \"-inf\"");
            };
        }
        double number = Decimals.parse(text.toCharArray(), 0, text.length());
        if (!Double.isFinite(number)) {
            throw node.mismatch("a number within the range of a double");
        }
        node.source().noticeRounding(number, text);
        return number + 0.0;
    }

    private static long cost(JsonNode node) {
        if (!node.token().isNumeric() && real(node) > 0) {
            return CostModel.FORBIDDEN;
        }
        BigInteger cost = whole(node);
        if (cost.abs().compareTo(BigInteger.valueOf(CostModel.FORBIDDEN)) >= 0) {
            throw node.mismatch("a cost that fits in 64 bits, or \"inf\"");
        }
        return cost.longValue();
    }

    private static BigInteger whole(JsonNode node) {
        String text = node.text("a whole number");
        if (node.token() == JsonToken.VALUE_NUMBER_INT) {
            return new BigInteger(text);
        } else if (!node.token().isNumeric() || real(node) % 1 != 0) {
            throw node.mismatch("a whole number");
        }
        return real(node) == 0 ? BigInteger.ZERO : new BigDecimal(text).toBigInteger();
    }

    private static String set(Semiring<?> semiring) {
        return switch (semiring.name()) {
            case "fuzzy", "possibilistic", "lukasiewicz" -> "numbers from 0 to 1";
            case "max-min" -> "numbers from 0 up, or \"inf\"";
            case "max-sum" -> "numbers from 0 down, or \"-inf\"";
            case "sum-product", "max-product" -> "finite numbers from 0 up";
            case "min-sum", "min-product" -> "whole numbers from 0 up, or \"inf\"";
            case "egalitarian-utilitarian" -> "pairs of a level from 0 to 1 and a cost from 0 down";
            default -> "whole numbers from 0 up";
        };
    }
}
