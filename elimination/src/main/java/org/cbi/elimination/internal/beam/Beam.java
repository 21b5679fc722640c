package org.cbi.elimination.internal.beam;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.cbi.core.internal.Logarithms;
import org.cbi.elimination.internal.beam.Layers.Field;
import org.cbi.elimination.internal.beam.Layers.Layer;
import org.cbi.elimination.internal.beam.Layers.Lookup;
import org.cbi.elimination.internal.minibucket.LogTable;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of bounded width for a sum. A node is the set of the surviving partial assignments with one
 * {@linkplain Layers key}. Its weight is theirs times the mini-buckets' bound on what can follow, so after the last
 * layer it is their true weight.
 *
 * <p>If a full layer keeps its heaviest nodes, what arrives is a lower bound, and with all that was dropped an upper
 * one. If it keeps a random choice, what arrives is an unbiased estimate. One thread owns a beam.
 */
public final class Beam {
    /** The nodes that are expanded together, whose candidates stay in the cache. */
    private static final int BLOCK = 512;

    /** What a node takes beside its key and candidates: its weights, its choice, its hash and its slots. */
    private static final int BYTES_PER_NODE = 48;

    private static final int MOST_CANDIDATES = 1 << 28;

    /**
     * The end of a run, in decimal logarithms.
     *
     * @param arrived the weight that passed the last layer
     * @param dropped of a run that keeps the heaviest, an upper bound on all other weight
     * @param trellis the paths that arrived; with no layers unless the beam records
     */
    public record Run(double arrived, double dropped, Trellis trellis) {}

    private final Layers layers;
    private final boolean records;
    private final Runnable checkpoint;
    private final Selection selection;
    private final double[] weights;
    private final double[] candidates;
    private final int[] children;
    private final int[] slots;
    private final int[] indices = new int[BLOCK];
    private int[][] keys;
    private int[][] nextKeys;
    private int nodes;

    /**
     * Allocates the layers' room.
     *
     * @param records whether each run keeps its {@link Trellis}
     */
    public Beam(Layers layers, int width, boolean records, Runnable checkpoint) {
        this.layers = layers;
        this.records = records;
        this.checkpoint = checkpoint;
        int capacity = width + Selection.SPARE;
        selection = new Selection(width);
        weights = new double[capacity];
        candidates = new double[capacity * layers.mostStates];
        children = new int[capacity];
        slots = new int[slotsFor(capacity)];
        keys = new int[layers.words][capacity];
        nextKeys = new int[layers.words][capacity];
    }

    /** The greatest width that some memory allows, and at least 1. */
    public static int widest(Layers layers, boolean records, double bytes) {
        double each = BYTES_PER_NODE + 2.0 * Integer.BYTES * layers.words + (double) Double.BYTES * layers.mostStates;
        each += records ? Trellis.bytesPerNode(layers) : 0;
        return (int) Math.max(1, Math.min(bytes / each, (double) MOST_CANDIDATES / layers.mostStates));
    }

    /** A run that keeps the heaviest nodes. */
    public Run bound() {
        return run(null);
    }

    /** A run that keeps a random choice. */
    public Run sample(RandomGenerator random) {
        return run(random);
    }

    private Run run(@Nullable RandomGenerator random) {
        var trellis = new Trellis(layers);
        double dropped = Double.NEGATIVE_INFINITY;
        nodes = 1;
        weights[0] = layers.constant(false);
        for (int[] words : keys) {
            words[0] = 0;
        }
        for (int depth = 0; depth < layers.list.size() && nodes > 0; depth++) {
            Layer layer = layers.list.get(depth);
            for (int from = 0; from < nodes; from += BLOCK) {
                checkpoint.run();
                expand(layer, from, Math.min(BLOCK, nodes - from));
            }
            int length = nodes * layer.size();
            if (!selection.takeAll(candidates, length)) {
                if (random == null) {
                    dropped = Logarithms.lnSum(dropped, selection.takeHeaviest(candidates, length));
                } else {
                    selection.sample(candidates, length, random);
                }
            }
            int parents = nodes;
            extendKeys(layer);
            merge(layer);
            if (records) {
                trellis.add(keys, parents, selection, children, weights);
            }
            int[][] spare = keys;
            keys = nextKeys;
            nextKeys = spare;
        }
        double arrived = nodes == 0 ? Double.NEGATIVE_INFINITY : weights[0];
        return new Run(arrived / LogTable.LN_10, dropped / LogTable.LN_10, trellis);
    }

    /** Weighs each state after each of some nodes: the bucket's functions take the place of its messages. */
    private void expand(Layer layer, int from, int count) {
        int size = layer.size();
        for (Lookup output : layer.outputs()) {
            double[] values = layers.buckets.function(output.function()).values();
            output.index(keys, from, count, indices);
            for (int i = 0; i < count; i++) {
                // Only the root of a sum of zero is zero itself.
                weights[from + i] -= Math.max(values[indices[i]], -Double.MAX_VALUE);
            }
        }
        for (int i = from; i < from + count; i++) {
            for (int state = 0; state < size; state++) {
                candidates[i * size + state] = weights[i];
            }
        }
        for (Lookup input : layer.inputs()) {
            double[] values = layers.buckets.function(input.function()).values();
            input.index(keys, from, count, indices);
            for (int state = 0; state < size; state++) {
                int offset = state * input.stride();
                for (int i = 0, at = from * size + state; i < count; i++, at += size) {
                    candidates[at] += values[indices[i] + offset];
                }
            }
        }
    }

    private void extendKeys(Layer layer) {
        int[] chosen = selection.chosen;
        int[] kept = new int[layers.words];
        Arrays.fill(kept, -1);
        layer.expired().forEach(field -> kept[field.word()] &= ~(field.mask() << field.shift()));
        int[] parents = children;
        for (int i = 0; i < selection.count; i++) {
            parents[i] = chosen[i] / layer.size();
        }
        for (int word = 0; word < kept.length; word++) {
            int[] before = keys[word];
            int[] after = nextKeys[word];
            for (int i = 0; i < selection.count; i++) {
                after[i] = before[parents[i]] & kept[word];
            }
        }
        Field own = layer.field();
        int[] words = nextKeys[own.word()];
        for (int i = 0; i < selection.count; i++) {
            words[i] |= ((chosen[i] - parents[i] * layer.size()) & own.mask()) << own.shift();
        }
    }

    /** Makes one node of the chosen candidates that have one key. */
    private void merge(Layer layer) {
        int count = selection.count;
        if (layer.expired().isEmpty() && layer.field().mask() != 0) {
            nodes = count;
            System.arraycopy(selection.weights, 0, weights, 0, count);
            for (int i = 0; i < count; i++) {
                children[i] = i;
            }
            return;
        }
        int[] hashes = children;
        Arrays.fill(hashes, 0, count, 0);
        for (int[] words : nextKeys) {
            for (int i = 0; i < count; i++) {
                int mixed = (hashes[i] ^ words[i]) * 0x9E3779B1;
                hashes[i] = (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
            }
        }
        int length = slotsFor(count);
        int shift = Integer.numberOfLeadingZeros(length - 1);
        Arrays.fill(slots, 0, length, -1);
        nodes = 0;
        for (int i = 0; i < count; i++) {
            int slot = hashes[i] >>> shift;
            while (slots[slot] >= 0 && !sameKey(slots[slot], i)) {
                slot = (slot + 1) & (length - 1);
            }
            if (slots[slot] >= 0) {
                weights[slots[slot]] = Logarithms.lnSum(weights[slots[slot]], selection.weights[i]);
            } else {
                for (int[] words : nextKeys) {
                    words[nodes] = words[i];
                }
                weights[nodes] = selection.weights[i];
                slots[slot] = nodes++;
            }
            children[i] = slots[slot];
        }
    }

    private static int slotsFor(int keys) {
        return 4 * Integer.highestOneBit(Math.max(1, keys));
    }

    private boolean sameKey(int a, int b) {
        for (int[] words : nextKeys) {
            if (words[a] != words[b]) {
                return false;
            }
        }
        return true;
    }
}
