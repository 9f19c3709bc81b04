package io.ketlane.engine.internal.format.qasm.values;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.qasm.values.Type.Kind;
import io.ketlane.engine.internal.format.qasm.values.Value.Row;
import io.ketlane.engine.internal.format.qasm.values.Value.Whole;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a name stands for, or a part of that. Aliases and slices share their members with the original. */
public sealed interface Place {
    Value get();

    void set(Value value);

    /** How many members an index can choose from. */
    int size();

    /** Some members, or with {@code single} the one member itself. */
    Place select(int[] indices, boolean single);

    /** How many bits or numbers it has in all, which reading or writing it takes time for. */
    default long cost() {
        return size();
    }

    /** A place for a value that no variable holds. */
    static Place holding(Value value) {
        if (value instanceof Row(List<Value> elements)) {
            return new Array(elements.stream().map(Place::holding).toList());
        }
        return new Scalar(value instanceof Whole whole ? whole.type() : Type.FLOAT, value);
    }

    private static <T> List<T> pick(List<T> members, int[] indices) {
        List<T> picked = new ArrayList<>(indices.length);
        for (int index : indices) {
            picked.add(members.get(index));
        }
        return picked;
    }

    /** A number, whose members are its bits. */
    final class Scalar implements Place {
        private final Type type;
        private Value value;

        public Scalar(Type type, Value value) {
            this.type = type;
            this.value = value;
        }

        @Override
        public Value get() {
            return value;
        }

        @Override
        public void set(Value given) {
            value = Casts.to(type, given);
        }

        @Override
        public int size() {
            return Operators.whole(value).type().bits();
        }

        @Override
        public long cost() {
            return 1L + type.bits() / Long.SIZE;
        }

        @Override
        public Place select(int[] indices, boolean single) {
            return new BitRegister(
                    Arrays.stream(indices).<Bit>mapToObj(Digit::new).toList(), single);
        }

        private final class Digit implements Bit {
            private final int index;

            Digit(int index) {
                this.index = index;
            }

            @Override
            public boolean get() {
                return Operators.whole(value).number().testBit(index);
            }

            @Override
            public void set(boolean one) {
                BigInteger number = Operators.whole(value).number();
                value = Casts.wrap(type, one ? number.setBit(index) : number.clearBit(index));
            }
        }
    }

    /** A register of bits, least significant first, or with {@code single} a lone one. */
    record BitRegister(List<Bit> members, boolean single) implements Place {
        @Override
        public Value get() {
            byte[] bytes = new byte[members.size() / Byte.SIZE + 1];
            for (int i = 0; i < members.size(); i++) {
                bytes[bytes.length - 1 - i / Byte.SIZE] |=
                        (byte) (members.get(i).get() ? 1 << (i % Byte.SIZE) : 0);
            }
            return new Whole(type(), new BigInteger(1, bytes));
        }

        @Override
        public void set(Value value) {
            if (value instanceof Whole(Type given, BigInteger _)
                    && given.kind() == Kind.BIT
                    && given.width() > 0
                    && given.width() != size()) {
                throw Casts.mismatch(type().toString(), value);
            }
            BigInteger number = Operators.whole(Casts.to(type(), value)).number();
            for (int i = 0; i < members.size(); i++) {
                members.get(i).set(number.testBit(i));
            }
        }

        @Override
        public int size() {
            return members.size();
        }

        @Override
        public Place select(int[] indices, boolean one) {
            return new BitRegister(pick(members, indices), one);
        }

        private Type type() {
            return new Type(Kind.BIT, single ? 0 : members.size());
        }
    }

    /** A register of qubits, or with {@code single} a lone one, which a statement does not repeat along. */
    record Qubits(List<Integer> members, boolean single) implements Place {
        @Override
        public Value get() {
            throw new InvalidInputException("a qubit has no value; measure it into a bit");
        }

        @Override
        public void set(Value value) {
            throw new InvalidInputException("a qubit cannot be assigned");
        }

        @Override
        public int size() {
            return members.size();
        }

        @Override
        public Place select(int[] indices, boolean one) {
            return new Qubits(pick(members, indices), one);
        }
    }

    record Array(List<Place> members) implements Place {
        @Override
        public Value get() {
            return new Row(members.stream().map(Place::get).toList());
        }

        @Override
        public void set(Value value) {
            if (!(value instanceof Row(List<Value> elements)) || elements.size() != size()) {
                throw Casts.mismatch("an array of " + size(), value);
            }
            for (int i = 0; i < size(); i++) {
                members.get(i).set(elements.get(i));
            }
        }

        @Override
        public int size() {
            return members.size();
        }

        @Override
        public long cost() {
            return members.isEmpty() ? 1 : size() * members.getFirst().cost();
        }

        @Override
        public Place select(int[] indices, boolean single) {
            return single ? members.get(indices[0]) : new Array(pick(members, indices));
        }
    }
}
