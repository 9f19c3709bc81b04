package io.ketlane.gloa.internal.synthesis.tcount;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.pauli.PauliString;
import io.ketlane.gloa.internal.cliffordt.ExactUnitaries;
import io.ketlane.gloa.internal.synthesis.search.Search;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.LongHashSet;

/**
 * The memetic method over Clifford+T, where a layout is a sequence of Paulis.
 *
 * <p>A circuit with m T gates is m rotations exp(-iπP/8) after a Clifford, and a Clifford takes each X and Z to a single
 * Pauli. So the search peels rotations off the target, keeps the leaders whose images of the Paulis are least spread out,
 * and restarts with more leaders to look for a shorter sequence. Cliffords never have to be guessed.
 */
public final class TCountSearch {
    private static final int MAX_DEPTH = 80;
    private static final int MAX_QUBITS = 5;
    private static final int FIRST_WIDTH = 4;
    /** The single X and Z alone decide what is a Clifford, but their products too show which way it lies. */
    private static final int PROBES = 64;
    /** The leaders' images take at most this many numbers. */
    private static final long MAX_NUMBERS = 1 << 23;
    /** With a circuit in hand, a restart is skipped if one level of it would touch more numbers than this. */
    private static final double LEVEL_WORK = 8e6;

    private static final double ROOT_HALF = Math.sqrt(0.5);

    private record Leader(double[] images, int[] rotations) {}

    private final Search search;
    private final PauliBasis paulis;
    private final Workers workers;
    private final int[] probes;
    private final int columns;
    /** For each Pauli, the pairs (q, q ^ p) that its rotation mixes, as q times the sign. */
    private final int[][] mixed;

    private int fewest = MAX_DEPTH + 1;
    private double closest;

    private TCountSearch(Search search, Workers workers) {
        this.search = search;
        this.workers = workers;
        paulis = new PauliBasis(search.qubits);
        probes = paulis.lightest(PROBES);
        columns = probes.length;
        mixed = new int[paulis.count()][];
        for (int p = 1; p < paulis.count(); p++) {
            mixed[p] = new int[paulis.count() / 4];
            for (int q = 0, at = 0; q < paulis.count(); q++) {
                if (q < (q ^ p) && paulis.anticommute(p, q)) {
                    mixed[p][at++] = q * paulis.productSign(p, q);
                }
            }
        }
    }

    /**
     * A quick test of whether the search has any hope: whether these gates may write the target exactly, but for an error
     * of this size in each entry. From about 0.003 up, every target passes.
     */
    public static boolean suits(ComplexMatrix target, double tolerance) {
        return target.rows() <= 1 << MAX_QUBITS && ExactUnitaries.mayInclude(target, tolerance);
    }

    public static void run(Search search) {
        for (int qubit = 1; qubit < search.qubits; qubit++) {
            if (search.graph.towards(qubit, 0) < 0) {
                throw new InvalidInputException(
                        "Clifford+T needs a connected coupling, but qubit " + qubit + " has no path to qubit 0");
            }
        }
        try (Workers workers = new Workers(search.options.threads())) {
            TCountSearch beam = new TCountSearch(search, workers);
            Leader root = new Leader(beam.paulis.images(search.target, beam.probes), new int[0]);
            for (long width = FIRST_WIDTH; width * root.images.length <= MAX_NUMBERS && search.proceed(); width *= 4) {
                if (search.hasReachedGoal()
                        && (double) width * root.images.length * beam.paulis.count()
                                > LEVEL_WORK * search.options.patience()) {
                    return;
                }
                beam.descend(root, (int) width);
            }
        }
    }

    private void descend(Leader root, int width) {
        LongHashSet seen = new LongHashSet();
        seen.add(signature(root.images));
        List<Leader> leaders = List.of(root);
        for (int depth = 0; depth < fewest && !leaders.isEmpty() && search.proceed(); depth++) {
            if (finishes(leaders.getFirst())) {
                fewest = depth;
            } else if (depth + 1 < fewest) {
                leaders = next(leaders, width, seen);
            }
        }
    }

    private List<Leader> next(List<Leader> leaders, int width, LongHashSet seen) {
        int count = paulis.count() - 1;
        // The spread as a float's bits, which sort as it does, above the child's number.
        long[] children = new long[leaders.size() * count];
        workers.forEach(leaders.size(), (_, index) -> {
            double[] images = leaders.get((int) index).images;
            double[] lengths = new double[columns];
            double[] scratch = new double[columns];
            for (int i = 0; i < images.length; i++) {
                lengths[i % columns] += Math.abs(images[i]);
            }
            for (int p = 1; p <= count && !search.isStopped(); p++) {
                int child = (int) index * count + p - 1;
                children[child] =
                        (long) Float.floatToIntBits((float) spread(images, lengths, scratch, p)) << 32 | child;
            }
        });
        search.evaluations.add(children.length);
        Arrays.sort(children);
        List<Leader> chosen = new ArrayList<>();
        for (int i = 0; i < children.length && chosen.size() < width && !search.isStopped(); i++) {
            Leader child = peel(leaders.get((int) children[i] / count), (int) children[i] % count + 1);
            if (seen.add(signature(child.images))) {
                chosen.add(child);
            }
        }
        return chosen;
    }

    /** The logarithm of the product of the images' 1-norms after a rotation, which is 0 for a Clifford. */
    private double spread(double[] images, double[] before, double[] lengths, int p) {
        System.arraycopy(before, 0, lengths, 0, columns);
        for (int signed : mixed[p]) {
            int first = Math.abs(signed) * columns;
            int second = (Math.abs(signed) ^ p) * columns;
            for (int column = 0; column < columns; column++) {
                double a = Math.abs(images[first + column]);
                double b = Math.abs(images[second + column]);
                lengths[column] += (a + b + Math.abs(a - b)) * ROOT_HALF - a - b;
            }
        }
        double product = 1;
        for (double length : lengths) {
            product *= length;
        }
        return Math.max(0, Math.log(product));
    }

    private Leader peel(Leader parent, int p) {
        double[] images = parent.images.clone();
        for (int signed : mixed[p]) {
            int first = Math.abs(signed) * columns;
            int second = (Math.abs(signed) ^ p) * columns;
            for (int column = 0; column < columns; column++) {
                double a = images[first + column];
                double b = images[second + column];
                images[first + column] = (a - Integer.signum(signed) * b) * ROOT_HALF;
                images[second + column] = (b + Integer.signum(signed) * a) * ROOT_HALF;
            }
        }
        int[] rotations = Arrays.copyOf(parent.rotations, parent.rotations.length + 1);
        rotations[parent.rotations.length] = p;
        return new Leader(images, rotations);
    }

    /** A hash that a Clifford, which only reorders and negates rows, leaves alone. */
    private long signature(double[] images) {
        long sum = 0;
        for (int row = 0; row < images.length; row += columns) {
            long hash = 0;
            for (int column = 0; column < columns; column++) {
                hash = hash * 0x9E3779B97F4A7C15L + (long) (images[row + column] * 1.2345678e7);
            }
            sum += Seeds.derive(Math.abs(hash), 0);
        }
        return sum;
    }

    /** Rounds what is left to a Clifford, and tells whether the circuit then meets the goal. */
    private boolean finishes(Leader leader) {
        int[] tableau = new int[2 * search.qubits];
        double closeness = 0;
        for (int column = 0; column < tableau.length; column++) {
            int peak = 0;
            for (int p = 1; p < paulis.count(); p++) {
                peak = Math.abs(leader.images[p * columns + column]) > Math.abs(leader.images[peak * columns + column])
                        ? p
                        : peak;
            }
            tableau[column] = leader.images[peak * columns + column] < 0 ? -peak : peak;
            closeness += Math.abs(leader.images[peak * columns + column]) / tableau.length;
            for (int earlier = 0; earlier < column; earlier++) {
                if (paulis.anticommute(peak, Math.abs(tableau[earlier])) != (column - earlier == search.qubits)) {
                    return false;
                }
            }
        }
        // An image's peak falls short of 1 by at most four times the infidelity.
        boolean promising = 1 - closeness <= 4 * search.goal + 1e-9;
        if (!promising && (closeness <= closest || search.hasReachedGoal())) {
            return false;
        }
        closest = Math.max(closest, closeness);
        Circuit circuit =
                PauliRotationWriter.shortest(search, strings(leader.rotations), strings(tableau), promising ? 100 : 1);
        return search.offer(circuit);
    }

    private List<PauliString> strings(int[] signedNumbers) {
        return Arrays.stream(signedNumbers).mapToObj(paulis::string).toList();
    }
}
