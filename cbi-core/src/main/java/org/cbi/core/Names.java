package org.cbi.core;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Distinct names in a fixed order, with a helpful error for one that is not among them. */
final class Names {
    private static final int MOST_LISTED = 8;
    private static final int MOST_SUGGESTED = 3;
    private static final int LONGEST_COMPARED = 100;

    /** Names that would make a chain longer go to a map, which stays quick however many share a hash code. */
    private static final int LONGEST_CHAIN = 8;

    private final List<String> list;

    /** A hash table with no object for a name. Each bucket is a chain of positions plus one, which ends with 0. */
    private final int[] buckets;

    private final int[] next;
    private final Map<String, Integer> overflow = new HashMap<>();

    /** The error for a repeated name reads "{@code duplicate} 'name'." */
    Names(List<String> names, Supplier<String> duplicate) {
        list = List.copyOf(names);
        buckets = new int[2 * Integer.highestOneBit(list.size() | 1)];
        next = new int[list.size()];
        for (int position = 0; position < next.length; position++) {
            String name = list.get(position);
            if (find(name) >= 0) {
                throw new InvalidInputException(duplicate.get() + " '" + name + "'.");
            }
            int bucket = bucket(name);
            int length = 0;
            for (int link = buckets[bucket]; link > 0; link = next[link - 1]) {
                length++;
            }
            if (length == LONGEST_CHAIN) {
                overflow.put(name, position);
            } else {
                next[position] = buckets[bucket];
                buckets[bucket] = position + 1;
            }
        }
    }

    List<String> list() {
        return list;
    }

    int find(String name) {
        for (int link = buckets[bucket(name)]; link > 0; link = next[link - 1]) {
            if (list.get(link - 1).equals(name)) {
                return link - 1;
            }
        }
        return overflow.getOrDefault(name, -1);
    }

    private int bucket(String name) {
        int hash = Objects.hashCode(name);
        return (hash ^ (hash >>> 16)) & (buckets.length - 1);
    }

    /** A sentence that offers all the names if they are few, and otherwise the nearest. */
    static String suggest(String wrong, List<String> names) {
        if (names.isEmpty()) {
            return "There are none.";
        }
        if (names.size() <= MOST_LISTED) {
            return "Choose from: " + String.join(", ", names) + ".";
        }
        return names.stream()
                .map(name -> Map.entry(name, distance(fold(wrong), fold(name))))
                .sorted(Map.Entry.comparingByValue())
                .limit(MOST_SUGGESTED)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", ", "The nearest are: ", "."));
    }

    private static String fold(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    }

    /** Levenshtein's distance, except that a name is near to any part of itself. */
    private static double distance(String typed, String name) {
        int[] row = IntStream.rangeClosed(0, name.length()).toArray();
        for (int i = 0; i < typed.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < name.length(); j++) {
                int replaced = diagonal + (typed.charAt(i) == name.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        int edits = row[name.length()];
        return name.contains(typed) ? edits / (edits + 1.0) : edits;
    }
}
