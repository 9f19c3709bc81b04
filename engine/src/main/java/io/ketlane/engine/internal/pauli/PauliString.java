package io.ketlane.engine.internal.pauli;

import io.ketlane.engine.Complex;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A power of i times a product of Paulis on any number of qubits. It is immutable, and has no width of its own: every
 * qubit above the highest Pauli has the identity.
 *
 * <p>Bit q of the x mask and of the z mask give qubit q's {@link Axis}. A qubit in both masks has Y itself, not XZ, so
 * a string is Hermitian exactly when its phase is even. The static methods on masks hold the algebra, for loops that
 * cannot afford an object for each string. Their masks name a string of phase 0, or any 64 qubits of one.
 */
public final class PauliString {
    private static final long[] NO_WORDS = {};

    public static final PauliString IDENTITY = of(0, 0);

    /** The masks of qubits 0 to 63 are fields, so that a narrow string is a single object. */
    private final long x;

    private final long z;

    /** An x word and a z word for each further 64 qubits. The last two are never both 0. */
    private final long[] higher;

    private final int phase;

    private PauliString(long x, long z, long[] higher, int phase) {
        this.x = x;
        this.z = z;
        this.higher = higher;
        this.phase = phase & 3;
    }

    /** Whether the strings with these masks anticommute. */
    public static boolean anticommute(long x1, long z1, long x2, long z2) {
        return symplecticProduct(x1, z1, x2, z2) == 1;
    }

    /** The same as a number, for code without branches: 1 if they anticommute, and 0 if they commute. */
    public static int symplecticProduct(long x1, long z1, long x2, long z2) {
        return Long.bitCount((x1 & z2) ^ (z1 & x2)) & 1;
    }

    /**
     * The k, from 0 to 3, for which the first string times the second is i^k times the string with masks {@code x1 ^
     * x2} and {@code z1 ^ z2}. Over the words of wider strings, these add.
     */
    public static int productPhase(long x1, long z1, long x2, long z2) {
        // With both written as X's before Z's, each Z of the first that passes an X of the second gives −1.
        return (xzPhase(x1, z1) + xzPhase(x2, z2) + 2 * Long.bitCount(z1 & x2) - xzPhase(x1 ^ x2, z1 ^ z2)) & 3;
    }

    /** The k, from 0 to 3, for which a string is {@code i^k X^x Z^z}. It counts the Y's, since Y = iXZ. */
    public static int xzPhase(long x, long z) {
        return Long.bitCount(x & z) & 3;
    }

    /** The k, from 0 to 3, for which a string takes the basis state {@code column} to i^k times {@code column ^ x}. */
    public static int entryPhase(long x, long z, long column) {
        return (xzPhase(x, z) + 2 * Long.bitCount(z & column)) & 3;
    }

    /** The one entry in a column of a string's matrix that is not 0. It lies in row {@code column ^ x}. */
    public static Complex entry(long x, long z, long column) {
        int power = entryPhase(x, z, column);
        return (power % 2 == 0 ? Complex.ONE : Complex.I).times(power < 2 ? 1 : -1);
    }

    /** A string on qubits 0 to 63. */
    public static PauliString of(long x, long z) {
        return new PauliString(x, z, NO_WORDS, 0);
    }

    /** A string from masks of equal length, with qubit q at bit {@code q % 64} of word {@code q / 64}. */
    public static PauliString of(long[] x, long[] z) {
        if (x.length != z.length) {
            throw new IllegalArgumentException("the masks have " + x.length + " and " + z.length + " words");
        }
        int words = x.length;
        while (words > 0 && (x[words - 1] | z[words - 1]) == 0) {
            words--;
        }
        if (words == 0) {
            return IDENTITY;
        }
        long[] higher = words == 1 ? NO_WORDS : new long[2 * (words - 1)];
        for (int word = 1; word < words; word++) {
            higher[2 * word - 2] = x[word];
            higher[2 * word - 1] = z[word];
        }
        return new PauliString(x[0], z[0], higher, 0);
    }

    /** One Pauli on one qubit. */
    public static PauliString of(Axis axis, int qubit) {
        if (qubit < 0) {
            throw new IllegalArgumentException("qubit " + qubit + " is negative");
        }
        long[] x = new long[qubit / Long.SIZE + 1];
        long[] z = new long[x.length];
        x[x.length - 1] = (long) axis.xBit() << qubit;
        z[z.length - 1] = (long) axis.zBit() << qubit;
        return of(x, z);
    }

    /** A string from one of I, X, Y and Z for each qubit, with qubit 0 first, as in {@code Gate.paulis()}. */
    public static PauliString ofLetters(String letters) {
        long[] x = new long[Math.ceilDiv(letters.length(), Long.SIZE)];
        long[] z = new long[x.length];
        for (int qubit = 0; qubit < letters.length(); qubit++) {
            char letter = letters.charAt(qubit);
            Axis axis = Axis.ofLetter(letter);
            if (axis != null) {
                x[qubit / Long.SIZE] |= (long) axis.xBit() << qubit;
                z[qubit / Long.SIZE] |= (long) axis.zBit() << qubit;
            } else if (letter != 'I') {
                throw new IllegalArgumentException("'" + letter + "' on qubit " + qubit + " is not I, X, Y or Z");
            }
        }
        return of(x, z);
    }

    /** The x mask of qubits 0 to 63. */
    public long x() {
        return x;
    }

    /** The z mask of qubits 0 to 63. */
    public long z() {
        return z;
    }

    /** The x mask of the 64 qubits from {@code 64 * word}, which is 0 from {@link #words} on. */
    public long x(int word) {
        return word == 0 ? x : higherWord(2 * word - 2);
    }

    /** The z mask of the 64 qubits from {@code 64 * word}, which is 0 from {@link #words} on. */
    public long z(int word) {
        return word == 0 ? z : higherWord(2 * word - 1);
    }

    /** How many words each mask needs, and at least 1. */
    public int words() {
        return 1 + higher.length / 2;
    }

    /** The power of i, from 0 to 3. */
    public int phase() {
        return phase;
    }

    /** The same Paulis times i^phase, in place of the present phase. */
    public PauliString withPhase(int phase) {
        return new PauliString(x, z, higher, phase);
    }

    /** The Pauli on a qubit, or null for the identity. */
    public @Nullable Axis axis(int qubit) {
        return Axis.at(x(qubit / Long.SIZE), z(qubit / Long.SIZE), qubit % Long.SIZE);
    }

    /** How many qubits have a Pauli. */
    public int weight() {
        int weight = 0;
        for (int word = 0; word < words(); word++) {
            weight += Long.bitCount(x(word) | z(word));
        }
        return weight;
    }

    /** The qubits that have a Pauli, in ascending order. */
    public int[] support() {
        int[] qubits = new int[weight()];
        int count = 0;
        for (int word = 0; word < words(); word++) {
            for (long rest = x(word) | z(word); rest != 0; rest &= rest - 1) {
                qubits[count++] = Long.SIZE * word + Long.numberOfTrailingZeros(rest);
            }
        }
        return qubits;
    }

    /** One more than the highest qubit that has a Pauli, and 0 if none has. */
    public int span() {
        int last = words() - 1;
        return Long.SIZE * words() - Long.numberOfLeadingZeros(x(last) | z(last));
    }

    public boolean commutesWith(PauliString other) {
        boolean commute = true;
        for (int word = 0; word < Math.min(words(), other.words()); word++) {
            commute ^= anticommute(x(word), z(word), other.x(word), other.z(word));
        }
        return commute;
    }

    /** The product as of matrices, with its phase. */
    public PauliString times(PauliString other) {
        int words = Math.max(words(), other.words());
        int power = phase + other.phase;
        for (int word = 0; word < words; word++) {
            power += productPhase(x(word), z(word), other.x(word), other.z(word));
        }
        if (words == 1) {
            return new PauliString(x ^ other.x, z ^ other.z, NO_WORDS, power);
        }
        long[] xs = new long[words];
        long[] zs = new long[words];
        Arrays.setAll(xs, word -> x(word) ^ other.x(word));
        Arrays.setAll(zs, word -> z(word) ^ other.z(word));
        return of(xs, zs).withPhase(power);
    }

    /** The letters of the first qubits, as {@link #ofLetters} reads them. The phase is left out. */
    public String letters(int qubits) {
        StringBuilder letters = new StringBuilder(qubits);
        IntStream.range(0, qubits).forEach(qubit -> letters.append(letter(qubit)));
        return letters.toString();
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof PauliString other
                && x == other.x
                && z == other.z
                && phase == other.phase
                && Arrays.equals(higher, other.higher);
    }

    @Override
    public int hashCode() {
        // Masks are mostly small numbers, so each is spread by the golden ratio's multiplier before the next is added.
        long golden = 0x9E3779B97F4A7C15L;
        return Long.hashCode(((x * golden + z) * golden + 4L * Arrays.hashCode(higher) + phase) * golden);
    }

    /** Such as {@code X0 Z5}, {@code -i Y2} or {@code I}. */
    @Override
    public String toString() {
        String prefix = switch (phase) {
            case 1 -> "i ";
            case 2 -> "-";
            case 3 -> "-i ";
            default -> "";
        };
        StringJoiner paulis = new StringJoiner(" ").setEmptyValue("I");
        for (int qubit : support()) {
            paulis.add(letter(qubit) + Integer.toString(qubit));
        }
        return prefix + paulis;
    }

    private char letter(int qubit) {
        Axis axis = axis(qubit);
        return axis == null ? 'I' : axis.letter();
    }

    private long higherWord(int index) {
        return index < higher.length ? higher[index] : 0;
    }
}
