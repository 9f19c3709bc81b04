package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.format.qasm.Syntax.Reference;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A program's quantum and classical registers, and the numbers that references to them stand for. */
final class Registers {
    private static final int MAX_SIZE = 100_000;

    private record Named(boolean quantum, boolean scalar, List<Integer> members) {}

    /** With {@code whole}, a statement repeats for each member. */
    record Operand(List<Integer> members, boolean whole) {}

    private final Map<String, Named> names = new HashMap<>();
    private final List<Circuit.Register> classical = new ArrayList<>();
    private int qubits;
    private int bits;
    private boolean physical;

    int qubits() {
        return qubits;
    }

    List<Circuit.Register> classical() {
        return classical;
    }

    boolean has(String name) {
        return names.containsKey(name);
    }

    void declare(Syntax.Declaration declaration, Values values) {
        Token name = declaration.at();
        long size = declaration.size() == null ? 1 : values.integer(declaration.size());
        int first = declaration.quantum() ? qubits : bits;
        if (size < 0 || size > MAX_SIZE - first) {
            throw name.error("a size of " + size + " is outside the limit of " + MAX_SIZE + " qubits or bits in all");
        } else if (declaration.quantum() && physical) {
            throw name.error("declared qubits cannot be mixed with physical ones such as $0");
        }
        List<Integer> members =
                List.copyOf(IntStream.range(first, first + (int) size).boxed().toList());
        names.put(name.text(), new Named(declaration.quantum(), declaration.size() == null, members));
        if (declaration.quantum()) {
            qubits += members.size();
        } else if (size > 0) {
            bits += members.size();
            classical.add(new Circuit.Register(name.text(), members.size()));
        }
    }

    /** Gives the alias's size. */
    int alias(Syntax.Alias alias, Values values) {
        if (alias.parts().isEmpty()) {
            throw alias.at().error("the alias names nothing");
        }
        Named first = names.get(alias.parts().getFirst().at().text());
        boolean quantum = first == null || first.quantum;
        List<Integer> members = new ArrayList<>();
        boolean scalar = alias.parts().size() == 1;
        for (Reference part : alias.parts()) {
            Operand operand = resolve(part, quantum, values);
            members.addAll(operand.members);
            scalar &= !operand.whole;
            if (members.size() > MAX_SIZE) {
                throw part.at().error("the alias passes the limit of " + MAX_SIZE + " members");
            }
        }
        names.put(alias.at().text(), new Named(quantum, scalar, List.copyOf(members)));
        return members.size();
    }

    Operand resolve(Reference reference, boolean quantum, Values values) {
        Token at = reference.at();
        Named named = names.get(at.text());
        if (named == null
                && quantum
                && at.text().matches("\\$[0-9]{1,5}")
                && (physical || qubits == 0)
                && reference.selection() == null) {
            int qubit = Integer.parseInt(at.text().substring(1));
            physical = true;
            qubits = Math.max(qubits, qubit + 1);
            return new Operand(List.of(qubit), false);
        } else if (named == null) {
            throw at.error(
                    "the " + (quantum ? "quantum" : "classical") + " register " + at.quoted() + " is not declared");
        } else if (named.quantum != quantum) {
            throw at.error(at.quoted() + " is not a " + (quantum ? "quantum" : "classical") + " register");
        } else if (reference.selection() == null) {
            return new Operand(named.members, !named.scalar);
        }
        Values.Sequence indices = values.sequence(reference.selection());
        int size = named.members.size();
        List<Integer> members = new ArrayList<>(1);
        for (long i = 0; i < indices.size(); i++) {
            long index = Values.integer(at.locate(indices.at().apply(i)::value), at);
            if (index < -size || index >= size) {
                throw at.error("index " + index + " is outside " + at.quoted() + ", which has size " + size);
            }
            members.add(named.members.get(Math.floorMod(index, size)));
        }
        return new Operand(members, !(reference.selection() instanceof Syntax.Single));
    }
}
