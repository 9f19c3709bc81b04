package io.ketlane.gloa.internal.natives;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.translation.Translator;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A circuit in a gate set's own gates, under its names. No two-qubit gate moves to another pair, so a coupling is kept,
 * and nothing crosses a measurement, reset, condition or barrier.
 *
 * @param error a bound on the operator distance from the given circuit, up to a phase
 */
public record Translation(Circuit circuit, double error) {
    /**
     * Takes time in proportion to the gates. A circuit that is already in the set never comes back longer.
     *
     * @param epsilon what a finite set may spend on approximations, in all; the others lose only rounding error
     * @throws InvalidInputException if the set cannot write the circuit, which with one that it {@link #supports} needs
     *     a free parameter over a finite set, or a two-qubit gate where the set has none
     */
    public static Translation of(Circuit circuit, Alphabet gates, double epsilon) {
        Translator translator = new Translator(gates);
        Translator.Result result = translator.translate(circuit, epsilon);
        if (isNative(circuit, gates)
                && !Size.of(result.circuit().operations(), gates).isBelow(Size.of(circuit.operations(), gates))) {
            return new Translation(translator.named(circuit), 0);
        }
        return new Translation(result.circuit(), result.error());
    }

    /** Whether the set's one-qubit gates are universal, exactly or to any accuracy. See too {@link Alphabet#entangles}. */
    public static boolean supports(Alphabet gates) {
        return gates.isContinuous() || gates.isFinite();
    }

    /** Whether it holds only gates of the set. */
    public static boolean isNative(Circuit circuit, Alphabet gates) {
        return gates.allowsAll(circuit.operations());
    }

    /** With the gates inside conditions. T gates count apart only in a finite set. */
    private record Size(long twoQubitGates, long tGates, long gates) {
        private static final Comparator<Size> ORDER = Comparator.comparingLong(Size::twoQubitGates)
                .thenComparingLong(Size::tGates)
                .thenComparingLong(Size::gates);

        static Size of(List<Operation> operations, Alphabet set) {
            List<Operation.Unitary> gates = gatesIn(operations).toList();
            long tGates = gates.stream()
                    .map(gate -> gate.gate().kind())
                    .filter(kind -> kind == Gate.Kind.T || kind == Gate.Kind.TDG)
                    .count();
            return new Size(
                    gates.stream().filter(gate -> gate.qubits().size() == 2).count(),
                    set.isFinite() ? tGates : 0,
                    gates.size());
        }

        private static Stream<Operation.Unitary> gatesIn(List<Operation> operations) {
            return operations.stream().mapMulti((operation, out) -> {
                if (operation instanceof Operation.Unitary gate) {
                    out.accept(gate);
                } else if (operation instanceof Operation.If branch) {
                    Stream.concat(gatesIn(branch.then()), gatesIn(branch.otherwise()))
                            .forEach(out);
                }
            });
        }

        boolean isBelow(Size other) {
            return ORDER.compare(this, other) < 0;
        }
    }
}
