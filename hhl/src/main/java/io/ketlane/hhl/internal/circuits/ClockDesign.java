package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.hhl.Clock;
import io.ketlane.hhl.internal.algebra.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How eigenvalues become clock readings, and readings become rotations of the ancilla.
 *
 * @param scale an eigenvalue times this is its reading
 * @param constant C: a reading k gives the ancilla the amplitude C / k
 * @param angle the ancilla's rotation for a reading
 * @param perQubit whether each clock qubit rotates by itself, which is right only when readings are powers of two
 */
public record ClockDesign(
        int qubits,
        Clock window,
        boolean signed,
        double scale,
        double constant,
        IntToDoubleFunction angle,
        boolean perQubit) {
    /** The largest eigenvalue sits at this share of the range, so that the window's tails do not wrap around. */
    private static final double RANGE_USED = 0.8;
    /** With the smallest eigenvalue at this reading, a round gains about two and a half digits. */
    private static final double LEAST_READING = 8;

    public static int qubitsNeeded(double conditionNumber, boolean signed) {
        double range = LEAST_READING * conditionNumber / RANGE_USED * (signed ? 2 : 1);
        return Math.getExponent(Math.nextDown(range)) + 1;
    }

    public static ClockDesign of(Spectrum spectrum, int qubits, Clock window) {
        boolean signed = spectrum.sign() == 0;
        // A negative definite matrix is evolved backwards, and needs no sign bit.
        double scale = Math.scalb(RANGE_USED, qubits) / spectrum.largest() * (signed ? 0.5 : spectrum.sign());
        double constant = Math.max(0.5, Math.abs(scale) * spectrum.smallest() / 2);
        return new ClockDesign(
                qubits, window, signed, scale, constant, reading -> exactAngle(constant, reading), false);
    }

    public static double exactAngle(double constant, double reading) {
        return reading == 0 ? 0 : 2 * Math.asin(Math.clamp(constant / reading, -1, 1));
    }

    /** The time of the evolution that clock qubit j controls. */
    double time(int j) {
        return Math.scalb(Math.TAU * scale, j - qubits);
    }

    public int reading(int value) {
        return signed && value >= 1 << (qubits - 1) ? value - (1 << qubits) : value;
    }

    /**
     * Prepares the window, on the clock from qubit {@code first} up. For the sine window, the top qubit's two
     * amplitudes are the cosine and sine of an angle that is linear in the other bits, so one controlled rotation for
     * each of those makes it exactly.
     */
    List<Operation.Unitary> prepareWindow(int first) {
        int top = first + qubits - 1;
        List<Operation.Unitary> gates = new ArrayList<>();
        IntStream.range(first, top).forEach(qubit -> gates.add(Operation.of(Gate.H, qubit)));
        if (window == Clock.HADAMARD) {
            gates.add(Operation.of(Gate.H, top));
            return gates;
        }
        gates.add(Operation.of(Gate.ry(Math.PI - Math.scalb(Math.PI, -qubits)), top));
        for (int j = 0; j < qubits - 1; j++) {
            gates.add(Operation.of(Gate.ry(-Math.scalb(Math.TAU, j - qubits)), top)
                    .controlledBy(first + j));
        }
        return gates;
    }

    /** The inverse Fourier transform. It leaves the reading's bits reversed, which saves its swaps. */
    List<Operation.Unitary> inverseFourier(int first) {
        int[] reading = readingQubits(first);
        List<Operation.Unitary> gates = new ArrayList<>();
        for (int high = 0; high < qubits; high++) {
            for (int low = 0; low < high; low++) {
                gates.add(Operation.of(Gate.p(-Math.scalb(Math.PI, low - high)), reading[high])
                        .controlledBy(reading[low]));
            }
            gates.add(Operation.of(Gate.H, reading[high]));
        }
        return gates;
    }

    /** The amplitude that {@link #invert} gives the ancilla's 1, by the value of the clock register. */
    double[] ancillaAmplitudes() {
        double[] amplitudes = new double[1 << qubits];
        Arrays.setAll(amplitudes, at -> Math.sin(totalAngle(reversed(at)) / 2));
        return amplitudes;
    }

    private double totalAngle(int value) {
        return perQubit
                ? IntStream.range(0, qubits)
                        .mapToDouble(bit -> (value >> bit & 1) * angle.applyAsDouble(1 << bit))
                        .sum()
                : angle.applyAsDouble(reading(value));
    }

    /** A value with its bits reversed, which takes a reading to the clock register's value, and back. */
    int reversed(int value) {
        return Integer.reverse(value) >>> (32 - qubits);
    }

    /**
     * The clock's probabilities for −λ, given those for λ. The window is real, so reading −k has those of reading k.
     */
    double[] negated(double[] probabilities) {
        double[] negated = probabilities.clone();
        // The bits are reversed, and negating a number flips those above its lowest 1.
        for (int run = 1; run < negated.length; run *= 2) {
            for (int i = 0; i < run; i++) {
                negated[run + i] = probabilities[2 * run - 1 - i];
            }
        }
        return negated;
    }

    private int[] readingQubits(int first) {
        return IntStream.range(0, qubits).map(i -> first + qubits - 1 - i).toArray();
    }

    /** Rotates the ancilla by the angle for the reading. If there is a flag qubit, it acts only where that is 0. */
    void invert(Circuit.Builder circuit, int first, int flag) {
        int[] reading = readingQubits(first);
        int ancilla = first + qubits;
        if (perQubit) {
            for (int bit = 0; bit < qubits; bit++) {
                circuit.add(unless(
                        flag,
                        Operation.of(Gate.ry(angle.applyAsDouble(1 << bit)), ancilla)
                                .controlledBy(reading[bit])));
            }
        } else {
            double[] angles = new double[1 << qubits];
            Arrays.setAll(angles, this::totalAngle);
            int[] targets = IntStream.concat(IntStream.of(ancilla), Arrays.stream(reading))
                    .toArray();
            circuit.add(unless(flag, Operation.of(Gate.multiplexedRy(angles), targets)));
        }
    }

    private static Operation.Unitary unless(int flag, Operation.Unitary gate) {
        return flag < 0 ? gate : gate.controlledBy(flag, false);
    }
}
