package io.ketlane.bench.suite;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Observable;
import io.ketlane.engine.PauliTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Hamiltonians and circuits with the shape that molecules have under the Jordan-Wigner map, but with random numbers. */
final class Molecules {
    /** About the share of the spin-keeping quadruples that symmetry leaves in LiH, H2O and N2. */
    private static final double KEPT_QUADRUPLES = 0.25;

    private Molecules() {}

    static Observable hamiltonian(int qubits) {
        SplittableRandom random = new SplittableRandom(1);
        Observable.Builder sum = Observable.builder();
        for (int p = 0; p < qubits; p++) {
            sum.add(random.nextDouble(), "Z", p);
            for (int q = p + 1; q < qubits; q++) {
                sum.add(random.nextDouble(0.2), "ZZ", p, q);
                if (p % 2 == q % 2 && random.nextBoolean()) {
                    addHopping(sum, qubits, p, q, random);
                }
            }
        }
        for (int[] orbitals : quadruples(qubits)) {
            if (Arrays.stream(orbitals).sum() % 2 == 0 && random.nextDouble() < KEPT_QUADRUPLES) {
                for (String letters : List.of("XXYY", "YYXX", "XYYX", "YXXY")) {
                    sum.add(term(random.nextDouble(-0.02, 0.02), letters, orbitals));
                }
            }
        }
        return sum.build();
    }

    /** The Hartree-Fock state, and every single and double excitation that keeps the spin. */
    static Circuit uccsd(int qubits, int electrons) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        IntStream.range(0, electrons).forEach(circuit::x);
        for (int i = 0; i < electrons; i++) {
            for (int a = electrons + (electrons + i) % 2; a < qubits; a += 2) {
                addExcitation(circuit, "YX -XY", i, a);
            }
        }
        for (int[] o : quadruples(qubits)) {
            if (o[1] < electrons && o[2] >= electrons && o[0] % 2 + o[1] % 2 == o[2] % 2 + o[3] % 2) {
                addExcitation(circuit, "YXXX XYXX -XXYX -XXXY YYYX YYXY -YXYY -XYYY", o);
            }
        }
        return circuit.build();
    }

    /** A hop between two orbitals, which each other orbital's occupation changes. */
    private static void addHopping(Observable.Builder sum, int qubits, int p, int q, SplittableRandom random) {
        for (int other = 0; other < qubits; other++) {
            Observable factor = other == p || other == q
                    ? Observable.parse("1")
                    : Observable.builder().add(1, "Z", other).build();
            double weight = random.nextDouble(-0.02, 0.02);
            sum.add(Observable.builder()
                    .add(term(weight, "XX", p, q))
                    .add(term(weight, "YY", p, q))
                    .build()
                    .times(factor));
        }
    }

    private static void addExcitation(Circuit.Builder circuit, String strings, int... orbitals) {
        Angle angle = Angle.parameter(Arrays.toString(orbitals));
        String[] products = strings.split(" ", -1);
        for (String product : products) {
            PauliTerm term = term(product.startsWith("-") ? -2 : 2, product.replace("-", ""), orbitals);
            circuit.pauliRotation(
                    angle.times(term.coefficient() / products.length),
                    term.letters(),
                    term.qubits().stream().mapToInt(Integer::intValue).toArray());
        }
    }

    /** Letters on ascending orbitals, with a string of Z inside each pair. */
    private static PauliTerm term(double coefficient, String letters, int... orbitals) {
        StringBuilder all = new StringBuilder();
        List<Integer> qubits = new ArrayList<>();
        for (int i = 0; i < orbitals.length; i += 2) {
            all.append(letters.charAt(i))
                    .repeat('Z', orbitals[i + 1] - orbitals[i] - 1)
                    .append(letters.charAt(i + 1));
            IntStream.rangeClosed(orbitals[i], orbitals[i + 1]).forEach(qubits::add);
        }
        return new PauliTerm(coefficient, all.toString(), qubits);
    }

    private static List<int[]> quadruples(int qubits) {
        return IntStream.range(0, 1 << qubits)
                .filter(mask -> Integer.bitCount(mask) == 4)
                .mapToObj(mask -> IntStream.range(0, qubits)
                        .filter(qubit -> (mask >> qubit & 1) == 1)
                        .toArray())
                .toList();
    }
}
