package org.cbi.cli.output;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A map with an entry for each item of a list, which is made when it is read. The keys must differ. */
final class LazyMap<T> extends AbstractMap<String, Object> {
    private final List<Map.Entry<String, Object>> entries;

    LazyMap(List<T> items, Function<T, String> key, Function<T, Object> value) {
        entries = new LazyList<>(items.size(), i -> {
            T item = items.get(i);
            return Map.entry(key.apply(item), value.apply(item));
        });
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Map.Entry<String, Object>> iterator() {
                return entries.iterator();
            }

            @Override
            public int size() {
                return entries.size();
            }
        };
    }
}
