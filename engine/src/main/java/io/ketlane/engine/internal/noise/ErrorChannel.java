package io.ketlane.engine.internal.noise;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A channel as the processes that act in turn. {@code Channel} wraps it, and says what each kind means.
 *
 * @param qubits its width, or {@link #ANY_WIDTH}
 * @param byWidth its processes on a gate of some width
 */
public record ErrorChannel(int qubits, String text, IntFunction<List<ErrorProcess>> byWidth) {
    /** The width of a channel that takes all of a gate's qubits, however many. */
    static final int ANY_WIDTH = 0;

    /** The superoperator of one this wide has 16 MiB. */
    private static final int MAX_QUBITS = 5;

    /** How far t2 may pass 2·t1, as a fraction, since either may have been converted from another unit. */
    private static final double T2_SLACK = 1e-12;

    private static ErrorChannel of(String text, ErrorProcess... inOrder) {
        List<ErrorProcess> acting = Arrays.stream(inOrder)
                .filter(process -> process.rate() > 0 || process.usual() != null)
                .toList();
        return new ErrorChannel(inOrder[0].qubits(), text, _ -> acting);
    }

    public static ErrorChannel depolarizing(double p) {
        return of("depolarizing=" + p, new Depolarizing(1, probability("depolarizing", p)));
    }

    public static ErrorChannel jointDepolarizing(double p) {
        probability("joint_depolarizing", p);
        return new ErrorChannel(
                ANY_WIDTH,
                "joint_depolarizing=" + p,
                width -> p == 0 ? List.of() : List.of(new Depolarizing(width, p)));
    }

    public static ErrorChannel amplitudeDamping(double gamma) {
        return of("amplitude_damping=" + gamma, KrausOperators.damping(probability("amplitude_damping", gamma), 0));
    }

    public static ErrorChannel phaseDamping(double lambda) {
        return of(
                "phase_damping=" + lambda, PauliErrors.dephasing(Math.sqrt(1 - probability("phase_damping", lambda))));
    }

    public static ErrorChannel thermalRelaxation(double t1, double t2, double time, double excitedPopulation) {
        if (!(t1 > 0 && t2 > 0)) {
            throw new InvalidInputException("t1 and t2 must be above 0, not " + t1 + " and " + t2);
        } else if (t2 > 2 * t1 * (1 + T2_SLACK)) {
            throw new InvalidInputException("t2 can be at most twice t1, but t2 is " + t2 + " and t1 is " + t1);
        }
        double settled = -Math.expm1(-duration(time) / t1);
        double up = settled * probability("excited_population", excitedPopulation);
        double down = settled - up;
        double damped = Math.sqrt((1 - up) * (1 - down));
        double dephased = damped == 0 ? 1 : Math.min(1, Math.exp(-time / t2) / damped);
        return of(
                "thermal_relaxation(t1=" + t1 + ", t2=" + t2 + ", time=" + time + ", excited_population="
                        + excitedPopulation + ")",
                KrausOperators.damping(down, up),
                PauliErrors.dephasing(dephased));
    }

    public static ErrorChannel pauli(Map<String, Double> probabilities) {
        SortedMap<String, Double> sorted = new TreeMap<>(probabilities);
        if (sorted.isEmpty()) {
            throw new InvalidInputException("a Pauli channel needs a label, such as X or ZZ, with its probability");
        }
        int width = sorted.firstKey().length();
        Map<PauliString, Double> errors = new LinkedHashMap<>();
        double total = 0;
        for (Map.Entry<String, Double> entry : sorted.entrySet()) {
            PauliString product = product(entry.getKey(), width);
            total += probability(entry.getKey(), entry.getValue());
            if (product.weight() > 0 && entry.getValue() > 0) {
                errors.put(product, entry.getValue());
            }
        }
        boolean whole = sorted.containsKey("I".repeat(width));
        if (total > 1 + 1e-9 || (whole && total < 1 - 1e-6)) {
            throw new InvalidInputException("the probabilities of a Pauli channel must sum to "
                    + (whole ? "1 if the identity is among them" : "at most 1") + ", not " + total);
        }
        return of(
                "pauli" + sorted,
                new PauliErrors(
                        width,
                        List.copyOf(errors.keySet()),
                        errors.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()));
    }

    public static ErrorChannel kraus(List<ComplexMatrix> operators) {
        int most = 1 << (2 * MAX_QUBITS);
        if (operators.isEmpty() || operators.size() > most) {
            throw new InvalidInputException("a channel has 1 to " + most + " Kraus operators, not " + operators.size());
        }
        int size = operators.getFirst().rows();
        List<double[]> matrices = new ArrayList<>();
        for (ComplexMatrix matrix : operators) {
            String which = "Kraus operator " + (matrices.size() + 1) + " is " + matrix;
            if (matrix.rows() != matrix.columns()
                    || Integer.bitCount(size) != 1
                    || size < 2
                    || size > 1 << MAX_QUBITS) {
                throw new InvalidInputException(which + ", but must be square, with 2, 4, 8, 16 or 32 rows");
            } else if (matrix.rows() != size) {
                throw new InvalidInputException(which + ", but the first is " + operators.getFirst());
            } else if (!Arrays.stream(matrix.toInterleaved()).allMatch(Double::isFinite)) {
                throw new InvalidInputException(which + " with an entry that is not finite");
            }
            matrices.add(matrix.toInterleaved());
        }
        return of("kraus(" + matrices.size() + " of " + size + "x" + size + ")", KrausOperators.of(matrices));
    }

    /** What acts, in order, on this many qubits. There is nothing for a channel that is the identity. */
    List<ErrorProcess> processes(int width) {
        return byWidth.apply(width);
    }

    public static double probability(String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new InvalidInputException(name + " must be from 0 to 1, not " + value);
        }
        return value;
    }

    public static double duration(double time) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new InvalidInputException("a time must be finite and at least 0, not " + time);
        }
        return time;
    }

    /** A label's last letter is for qubit 0. */
    private static PauliString product(String label, int width) {
        if (!label.matches("[IXYZ]{1," + MAX_QUBITS + "}")) {
            throw new InvalidInputException(
                    "a Pauli label is 1 to " + MAX_QUBITS + " of the letters I, X, Y and Z, not '" + label + "'");
        } else if (label.length() != width) {
            throw new InvalidInputException(
                    "the labels of a Pauli channel must have one length, but " + label + " does not have " + width);
        }
        return PauliString.ofLetters(new StringBuilder(label).reverse().toString());
    }

    @Override
    public String toString() {
        return text;
    }
}
