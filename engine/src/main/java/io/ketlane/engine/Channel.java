package io.ketlane.engine;

import io.ketlane.engine.internal.noise.Depolarizing;
import io.ketlane.engine.internal.noise.ErrorProcess;
import io.ketlane.engine.internal.noise.KrausOperators;
import io.ketlane.engine.internal.noise.PauliErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * An error that a {@link NoiseRule} puts after gates. A channel on one qubit acts on each of a gate's qubits by itself. A
 * wider one acts on them together, with its qubit 0 on the gate's first operand.
 */
public final class Channel {
    /** The width of a channel that takes all of a gate's qubits, however many. */
    static final int ANY_WIDTH = 0;

    /** The superoperator of one this wide has 16 MiB. */
    private static final int MAX_QUBITS = 5;

    private static final double ROUNDING = 1e-12;

    final int qubits;
    private final String text;
    private final IntFunction<List<ErrorProcess>> processes;

    private Channel(int qubits, String text, IntFunction<List<ErrorProcess>> processes) {
        this.qubits = qubits;
        this.text = text;
        this.processes = processes;
    }

    private static Channel of(String text, ErrorProcess... inOrder) {
        List<ErrorProcess> acting = Arrays.stream(inOrder)
                .filter(process -> process.rate() > 0 || process.usual() != null)
                .toList();
        return new Channel(inOrder[0].qubits(), text, _ -> acting);
    }

    /** X, Y or Z, with probability p/3 each. This is Qiskit's {@code depolarizing_error(4p/3, 1)}. */
    public static Channel depolarizing(double p) {
        return of("depolarizing=" + p, new Depolarizing(1, probability("depolarizing", p)));
    }

    /**
     * On a gate's n qubits together: each of the 4^n − 1 products of Paulis other than the identity, with probability p
     * in all. On two qubits this is Qiskit's {@code depolarizing_error(16p/15, 2)}.
     */
    public static Channel jointDepolarizing(double p) {
        probability("joint_depolarizing", p);
        return new Channel(
                ANY_WIDTH,
                "joint_depolarizing=" + p,
                width -> p == 0 ? List.of() : List.of(new Depolarizing(width, p)));
    }

    /** 1 decays to 0 with probability γ. */
    public static Channel amplitudeDamping(double gamma) {
        return of("amplitude_damping=" + gamma, KrausOperators.damping(probability("amplitude_damping", gamma), 0));
    }

    /** Coherences shrink by {@code √(1 − λ)}. */
    public static Channel phaseDamping(double lambda) {
        return of(
                "phase_damping=" + lambda, PauliErrors.dephasing(Math.sqrt(1 - probability("phase_damping", lambda))));
    }

    /**
     * Over a time, populations settle as {@code exp(−time/t1)} and coherences shrink as {@code exp(−time/t2)}. The three
     * are in any one unit, and t2 is at most 2·t1.
     *
     * @param excitedPopulation the probability of 1 that the qubit settles to, usually 0
     */
    public static Channel thermalRelaxation(double t1, double t2, double time, double excitedPopulation) {
        if (!(t1 > 0 && t2 > 0)) {
            throw new InvalidInputException("t1 and t2 must be above 0, not " + t1 + " and " + t2);
        } else if (t2 > 2 * t1 * (1 + ROUNDING)) {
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

    /**
     * Products of Paulis with their probabilities, such as {@code X} or {@code IZ}, on up to 5 qubits. As in Qiskit, a
     * label's last letter is for the gate's first operand. The identity has the rest, and may be left out.
     */
    public static Channel pauli(Map<String, Double> probabilities) {
        SortedMap<String, Double> sorted = new TreeMap<>(probabilities);
        if (sorted.isEmpty()) {
            throw new InvalidInputException("a Pauli channel needs a label, such as X or ZZ, with its probability");
        }
        int width = sorted.firstKey().length();
        SortedMap<Long, Double> errors = new TreeMap<>();
        double total = 0;
        for (Map.Entry<String, Double> entry : sorted.entrySet()) {
            long product = product(entry.getKey(), width);
            total += probability(entry.getKey(), entry.getValue());
            if (product != 0 && entry.getValue() > 0) {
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
                        errors.keySet().stream().mapToLong(Long::longValue).toArray(),
                        errors.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()));
    }

    /**
     * The channel {@code ρ → Σ K ρ K†}, on up to 5 qubits. The gate's first operand is the least significant bit of the
     * matrices' indices. {@code Σ K†K} must be the identity to 1e-6, and is then made so exactly.
     */
    public static Channel kraus(List<ComplexMatrix> operators) {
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
            } else if (!Arrays.stream(matrix.parts()).allMatch(Double::isFinite)) {
                throw new InvalidInputException(which + " with an entry that is not finite");
            }
            matrices.add(matrix.parts());
        }
        return of("kraus(" + matrices.size() + " of " + size + "x" + size + ")", KrausOperators.of(matrices));
    }

    /** What acts, in order, on this many qubits. There is nothing for a channel that is the identity. */
    List<ErrorProcess> processes(int width) {
        return processes.apply(width);
    }

    static double probability(String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new InvalidInputException(name + " must be from 0 to 1, not " + value);
        }
        return value;
    }

    static double duration(double time) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new InvalidInputException("a time must be finite and at least 0, not " + time);
        }
        return time;
    }

    private static long product(String label, int width) {
        if (!label.matches("[IXYZ]{1," + MAX_QUBITS + "}")) {
            throw new InvalidInputException(
                    "a Pauli label is 1 to " + MAX_QUBITS + " of the letters I, X, Y and Z, not '" + label + "'");
        } else if (label.length() != width) {
            throw new InvalidInputException(
                    "the labels of a Pauli channel must have one length, but " + label + " does not have " + width);
        }
        long product = 0;
        for (int i = 0; i < width; i++) {
            product = product << 2 | "IXYZ".indexOf(label.charAt(i));
        }
        return product;
    }

    @Override
    public String toString() {
        return text;
    }
}
