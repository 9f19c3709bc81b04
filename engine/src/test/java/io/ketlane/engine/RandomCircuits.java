package io.ketlane.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded circuits that mix every kind of gate, and favour the angles and patterns that planners get wrong. */
public final class RandomCircuits {
    public static final List<String> PARAMETERS = List.of("a", "b", "c");
    private static final List<Gate> FIXED = List.of(
            Gate.X, Gate.X, Gate.X, Gate.H, Gate.H, Gate.Y, Gate.Z, Gate.S, Gate.SDG, Gate.T, Gate.TDG, Gate.SX,
            Gate.SXDG);

    private static final List<Gate> ENTANGLERS =
            List.of(Gate.ECR, Gate.ISWAP, Gate.ISWAPDG, Gate.SQRT_ISWAP, Gate.SQRT_ISWAPDG);

    private final SplittableRandom random;
    private boolean parametric;

    public RandomCircuits(long seed) {
        random = new SplittableRandom(seed);
    }

    public RandomCircuits withParameters() {
        parametric = true;
        return this;
    }

    public Circuit circuit(int qubits, int gates) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        if (parametric) {
            PARAMETERS.forEach(circuit::parameter);
        }
        // Some circuits keep to a few kinds or linger on a few qubits, so that fusion and cancellation have work.
        int kinds = 1 + random.nextInt(24);
        boolean linger = random.nextBoolean();
        List<Integer> order = shuffled(qubits);
        List<Operation.Unitary> earlier = new ArrayList<>();
        for (int i = 0; i < gates; i++) {
            if (!linger || random.nextInt(25) == 0) {
                order = shuffled(qubits);
            }
            Collections.shuffle(order.subList(0, Math.min(qubits, 2 + random.nextInt(2))), random);
            Gate gate = gate(random.nextInt(kinds), qubits);
            Operation.Unitary operation = new Operation.Unitary(gate, order.subList(0, gate.qubits()), List.of());
            int controls = random.nextInt(10) == 0 ? random.nextInt(6) : random.nextInt(2);
            for (int at = gate.qubits(); at < Math.min(qubits, gate.qubits() + controls); at++) {
                operation = operation.controlledBy(order.get(at), random.nextInt(4) > 0);
            }
            if (i > 2 && random.nextInt(8) == 0) {
                operation = earlier.get(i - 1 - random.nextInt(3)).inverse();
            }
            earlier.add(operation);
            circuit.add(operation);
        }
        return circuit.build();
    }

    private Gate gate(int kind, int qubits) {
        int width = 1 + random.nextInt(Math.min(qubits, 5));
        return switch (kind) {
            case 1 -> Gate.rz(angle());
            case 2 -> Gate.u(angle(), angle(), angle());
            case 3 -> Gate.X;
            case 4 -> Gate.rx(angle());
            case 5 -> Gate.p(angle());
            case 6 -> Gate.ry(angle());
            case 7 -> qubits > 1 ? Gate.SWAP : Gate.gphase(angle());
            case 8 ->
                qubits > 1
                        ? List.of(Gate.rxx(angle()), Gate.ryy(angle()), Gate.rzz(angle()))
                                .get(random.nextInt(3))
                        : Gate.H;
            case 9 -> Gate.gphase(angle());
            case 16, 17 -> Gate.pauliRotation(angle(), paulis(width));
            case 18 -> Gate.r(angle(), angle());
            case 19, 20 -> qubits > 1 ? ENTANGLERS.get(random.nextInt(ENTANGLERS.size())) : Gate.SX;
            case 10 -> qubits > 1 ? parityKeeping() : Gate.T;
            case 11 -> Gate.unitary(unitary(1 << width));
            case 12 -> Gate.diagonal(radians(1 << width));
            case 13 ->
                Gate.permutation(shuffled(1 << width).stream().mapToInt(i -> i).toArray());
            case 14 -> Gate.multiplexedRy(radians(1 << (width - 1)));
            case 15 ->
                random.nextBoolean()
                        ? Gate.multiplexedRx(radians(1 << (width - 1)))
                        : Gate.multiplexedRz(radians(1 << (width - 1)));
            default -> FIXED.get(random.nextInt(FIXED.size()));
        };
    }

    public String paulis(int count) {
        return random.ints(count, 0, 6)
                .mapToObj(i -> "IXXYYZ".substring(i, i + 1))
                .collect(Collectors.joining());
    }

    private Gate parityKeeping() {
        ComplexMatrix even =
                random.nextBoolean() ? unitary(2) : Gate.p(radians(1)[0]).matrix();
        ComplexMatrix odd = unitary(2);
        return Gate.unitary(ComplexMatrix.of(
                4,
                4,
                (r, c) -> Integer.bitCount(r ^ c) == 1
                        ? Complex.ZERO
                        : (r == 0 || r == 3 ? even : odd).get(r >> 1, c >> 1)));
    }

    private Angle angle() {
        if (!parametric || random.nextInt(3) == 0) {
            return Angle.of(radians(1)[0]);
        }
        Angle parameter = Angle.parameter(PARAMETERS.get(random.nextInt(3)));
        return switch (random.nextInt(5)) {
            case 0 -> parameter.times(Angle.parameter("a")).plus(Angle.of(0.3));
            case 1 -> parameter.apply(Angle.Function.SIN).dividedBy(Angle.of(-0.7));
            default -> parameter;
        };
    }

    public double[] radians(int count) {
        double[] angles = new double[count];
        Arrays.setAll(
                angles, _ -> random.nextInt(4) == 0 ? (random.nextInt(9) - 4) * Math.PI / 2 : random.nextDouble(-7, 7));
        return angles;
    }

    public List<Integer> shuffled(int count) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }

    public double[] state(int qubits) {
        double[] parts = new double[2 << qubits];
        Arrays.setAll(parts, _ -> random.nextGaussian());
        double length = Math.sqrt(Arrays.stream(parts).map(x -> x * x).sum());
        return Arrays.stream(parts).map(x -> x / length).toArray();
    }

    /** Gram-Schmidt on Gaussian rows, done twice for full precision. */
    public ComplexMatrix unitary(int size) {
        Complex[][] rows = new Complex[size][size];
        for (int i = 0; i < size; i++) {
            Complex[] row = rows[i];
            Arrays.setAll(row, _ -> new Complex(random.nextGaussian(), random.nextGaussian()));
            for (int j = 0; j < 2 * i; j++) {
                Complex[] other = rows[j % i];
                Complex overlap = IntStream.range(0, size)
                        .mapToObj(k -> other[k].conjugate().times(row[k]))
                        .reduce(Complex.ZERO, Complex::plus);
                Arrays.setAll(row, k -> row[k].minus(overlap.times(other[k])));
            }
            double length = Math.sqrt(
                    Arrays.stream(row).mapToDouble(Complex::absSquared).sum());
            Arrays.setAll(row, k -> row[k].times(1 / length));
        }
        return ComplexMatrix.of(size, size, (r, c) -> rows[r][c]);
    }
}
