package io.ketlane.engine;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A range of packed counts as a map. A key is written only when it is asked for, since a tree of them takes ten times as
 * long as the sampling did. Keys of one length sort as their numbers do.
 */
@SuppressWarnings("JdkObsolete") // Counts.asMap is released as a SortedMap.
final class CountsView extends AbstractMap<String, Long> implements SortedMap<String, Long>, Serializable {
    private static final long serialVersionUID = 1;

    /** The registers' sizes. */
    private final int[] sizes;

    private final long[] outcomes;
    private final long[] frequencies;
    private final int first;
    private final int end;

    CountsView(int[] sizes, long[] outcomes, long[] frequencies, int first, int end) {
        this.sizes = sizes;
        this.outcomes = outcomes;
        this.frequencies = frequencies;
        this.first = first;
        this.end = end;
    }

    @Override
    public Set<Entry<String, Long>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<String, Long>> iterator() {
                return IntStream.range(first, end)
                        .mapToObj(i -> Map.entry(key(i), frequencies[i]))
                        .iterator();
            }

            @Override
            public int size() {
                return end - first;
            }
        };
    }

    @Override
    public @Nullable Long get(Object key) {
        int place = key instanceof String text ? placeOf(text) : end;
        return place < end && key(place).equals(key) ? frequencies[place] : null;
    }

    @Override
    public boolean containsKey(Object key) {
        return get(key) != null;
    }

    @Override
    public @Nullable Comparator<? super String> comparator() {
        return null;
    }

    @Override
    public SortedMap<String, Long> subMap(String from, String to) {
        return tailMap(from).headMap(to);
    }

    @Override
    public SortedMap<String, Long> headMap(String to) {
        return new CountsView(sizes, outcomes, frequencies, first, placeOf(to));
    }

    @Override
    public SortedMap<String, Long> tailMap(String from) {
        return new CountsView(sizes, outcomes, frequencies, placeOf(from), end);
    }

    @Override
    public String firstKey() {
        return present(first);
    }

    @Override
    public String lastKey() {
        return present(end - 1);
    }

    private String present(int place) {
        if (first == end) {
            throw new NoSuchElementException();
        }
        return key(place);
    }

    /** The first place whose key is not less. */
    private int placeOf(String key) {
        int low = first;
        for (int high = end; low < high; ) {
            int middle = (low + high) >>> 1;
            if (key(middle).compareTo(key) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private String key(int place) {
        int length = Math.max(0, sizes.length - 1);
        for (int size : sizes) {
            length += size;
        }
        char[] key = new char[length];
        long rest = outcomes[place];
        for (int size : sizes) {
            for (int bit = 0; bit < size; bit++, rest >>>= 1) {
                key[--length] = (char) ('0' + (rest & 1));
            }
            if (length > 0) {
                key[--length] = ' ';
            }
        }
        return new String(key);
    }
}
