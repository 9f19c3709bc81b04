package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of the 24 one-qubit Cliffords, up to a phase. It is known by where it takes X and Z. */
public record Clifford(int imageOfX, int imageOfZ) {
    private static final List<Gate> LETTERS =
            List.of(Gate.H, Gate.S, Gate.SDG, Gate.X, Gate.Z, Gate.Y, Gate.SX, Gate.SXDG);

    private record Entry(Clifford clifford, Matrix2 matrix, List<Gate> word, int[] images) {}

    private static final List<Entry> ENTRIES = entries();
    private static final Entry[] BY_IMAGES = byImages();

    public static final List<Clifford> ALL =
            ENTRIES.stream().map(Entry::clifford).toList();
    public static final Clifford IDENTITY = ALL.getFirst();
    public static final Clifford H = nearest(Matrix2.H);

    private static final Clifford[] QUARTERS = IntStream.range(0, 16)
            .mapToObj(i -> nearest(Axis.rotation(Math.max(1, i / 4), i % 4 * Math.PI / 2)))
            .toArray(Clifford[]::new);

    /** The rotation about an axis by this many quarter turns. */
    public static Clifford quarters(int axis, long count) {
        return QUARTERS[4 * axis + (int) (count & 3)];
    }

    public static Clifford pauli(int axis) {
        return axis == 0 ? IDENTITY : quarters(axis, 2);
    }

    /** The first of the shortest that take one axis to another, up to its sign. */
    public static Clifford taking(int from, int to) {
        for (Clifford clifford : ALL) {
            if (Math.abs(clifford.image(to)) == from) {
                return clifford;
            }
        }
        throw new IllegalArgumentException("no axes: " + from + ", " + to);
    }

    /** {@code C† P C}: what an axis after this gate was before it. A negative axis is minus that Pauli. */
    public int image(int axis) {
        return entry().images[3 + axis];
    }

    /** This gate, and then another. */
    public Clifford then(Clifford next) {
        return BY_IMAGES[index(image(next.imageOfX), image(next.imageOfZ))].clifford;
    }

    public Clifford inverse() {
        return nearest(matrix().adjoint());
    }

    public boolean isIdentity() {
        return imageOfX == Axis.X && imageOfZ == Axis.Z;
    }

    public Matrix2 matrix() {
        return entry().matrix;
    }

    /** The fewest standard gates, in time order. */
    public List<Gate> word() {
        return entry().word;
    }

    private Entry entry() {
        return BY_IMAGES[index(imageOfX, imageOfZ)];
    }

    private static Clifford nearest(Matrix2 matrix) {
        return new Clifford(imageUnder(matrix, Axis.X), imageUnder(matrix, Axis.Z));
    }

    private static int imageUnder(Matrix2 matrix, int axis) {
        Matrix2 image = matrix.adjoint().times(Axis.matrix(axis)).times(matrix);
        return (int)
                (Axis.X * Math.round(image.cr()) + Axis.Y * Math.round(image.ci()) + Axis.Z * Math.round(image.ar()));
    }

    private static int index(int imageOfX, int imageOfZ) {
        return 7 * (3 + imageOfX) + 3 + imageOfZ;
    }

    /** Breadth first, so that each word is a shortest one. */
    private static List<Entry> entries() {
        List<Entry> entries = new ArrayList<>(List.of(entryOf(Matrix2.IDENTITY, List.of())));
        for (int i = 0; i < entries.size(); i++) {
            Entry known = entries.get(i);
            for (Gate letter : LETTERS) {
                Entry next = entryOf(
                        GateMatrices.oneQubit(letter).times(known.matrix),
                        Stream.concat(known.word.stream(), Stream.of(letter)).toList());
                if (entries.stream().noneMatch(entry -> entry.clifford.equals(next.clifford))) {
                    entries.add(next);
                }
            }
        }
        return entries;
    }

    private static Entry entryOf(Matrix2 matrix, List<Gate> word) {
        int[] images = new int[7];
        for (int axis = 1; axis <= 3; axis++) {
            images[3 + axis] = imageUnder(matrix, axis);
            images[3 - axis] = -images[3 + axis];
        }
        return new Entry(nearest(matrix), matrix, word, images);
    }

    private static Entry[] byImages() {
        Entry[] table = new Entry[49];
        ENTRIES.forEach(entry -> table[index(entry.clifford.imageOfX, entry.clifford.imageOfZ)] = entry);
        return table;
    }
}
