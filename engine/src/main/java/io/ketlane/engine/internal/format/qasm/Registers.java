package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Numbers a program's qubits, and the bits that are counted: those of the registers in its global scope. */
final class Registers {
    static final int MAX_SIZE = 100_000;

    private final Map<String, List<Integer>> quantum = new HashMap<>();
    private final List<Circuit.Register> classical = new ArrayList<>();
    private int qubits;
    private int bits;
    private boolean physical;

    int qubits() {
        return qubits;
    }

    Map<String, List<Integer>> quantum() {
        return quantum;
    }

    List<Circuit.Register> classical() {
        return classical;
    }

    Place declareQubits(Token name, long size, boolean single) {
        checkRoom(name, size, qubits);
        if (physical) {
            throw mixed(name);
        }
        List<Integer> members =
                IntStream.range(qubits, qubits + (int) size).boxed().toList();
        qubits += members.size();
        quantum.put(name.text(), members);
        return new Place.Qubits(members, single);
    }

    /** Gives the first one's number. */
    int declareBits(Token name, long size) {
        checkRoom(name, size, bits);
        if (size > 0) {
            classical.add(new Circuit.Register(name.text(), (int) size));
        }
        bits += (int) size;
        return bits - (int) size;
    }

    Place physical(int qubit, Token at) {
        if (!physical && qubits > 0) {
            throw mixed(at);
        }
        physical = true;
        qubits = Math.max(qubits, qubit + 1);
        return new Place.Qubits(List.of(qubit), true);
    }

    static void checkRoom(Token name, long size, int taken) {
        if (size < 0 || size > MAX_SIZE - taken) {
            throw name.error("a size of " + size + " is outside the limit of " + MAX_SIZE + " qubits or bits in all");
        }
    }

    private static InvalidInputException mixed(Token at) {
        return at.error("declared qubits cannot be mixed with physical ones such as $0");
    }
}
