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
 * The memetic method over Clifford+T, which is a beam search.
 *
 * <p>A circuit with m T gates is a Clifford followed by m rotations exp(-iπP/8), and a Clifford takes each Pauli string
 * to a single string. So the search peels rotations off the target, one a level, and keeps the nodes whose images of
 * the Paulis are spread over the fewest strings. A node whose images are single strings is a Clifford, which thus never
 * has to be guessed. The search then restarts with a wider beam, to look for fewer rotations.
 */
public final class TCountSearch {
    private static final int MAX_DEPTH = 80;
    private static final int MAX_QUBITS = 5;
    private static final int FIRST_WIDTH = 4;
    /**
     * The most strings whose images are tracked. Those of each qubit's X and Z would tell a Clifford, but their
     * products guide the search better.
     */
    private static final int PROBES = 64;
    /** The beam's images take at most this many doubles, which is 64 MB. */
    private static final long MAX_NUMBERS = 1 << 23;
    /** Once a circuit meets the goal, the beam is not widened if one level would then touch more numbers than this. */
    private static final double MAX_LEVEL_WORK = 8e6;

    private static final double ROOT_HALF = Math.sqrt(0.5);

    /** The target with some rotations peeled off, as its images of the probes. */
    private record Node(double[] images, int[] rotations) {}

    private final Search search;
    private final PauliBasis paulis;
    private final Workers workers;
    private final int[] probes;
    private final int columns;
    /**
     * For each string p, the pairs of strings q and q ^ p that a rotation about p mixes. Each is q, times the sign of
     * the mixing.
     */
    private final int[][] mixedPairs;

    private int fewestT = MAX_DEPTH + 1;
    private double bestCloseness;

    private TCountSearch(Search search, Workers workers) {
        this.search = search;
        this.workers = workers;
        paulis = new PauliBasis(search.qubits);
        probes = paulis.lightest(PROBES);
        columns = probes.length;
        mixedPairs = new int[paulis.count()][];
        for (int p = 1; p < paulis.count(); p++) {
            mixedPairs[p] = new int[paulis.count() / 4];
            for (int q = 0, at = 0; q < paulis.count(); q++) {
                if (q < (q ^ p) && paulis.anticommute(p, q)) {
                    mixedPairs[p][at++] = q * paulis.productSign(p, q);
                }
            }
        }
    }

    /**
     * A quick test of whether the search has any hope: whether Clifford+T may write a unitary that is within this
     * tolerance of the target in each entry. From a tolerance of about 0.003 up, every target passes.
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
            TCountSearch searcher = new TCountSearch(search, workers);
            Node root = new Node(searcher.paulis.transferColumns(search.target, searcher.probes), new int[0]);
            for (long width = FIRST_WIDTH;
                    width * root.images.length <= MAX_NUMBERS && search.reportAndContinue();
                    width *= 4) {
                if (search.hasReachedGoal()
                        && (double) width * root.images.length * searcher.paulis.count()
                                > MAX_LEVEL_WORK * search.options.patience()) {
                    return;
                }
                searcher.descend(root, (int) width);
            }
        }
    }

    private void descend(Node root, int width) {
        LongHashSet seen = new LongHashSet();
        seen.add(signature(root.images));
        List<Node> beam = List.of(root);
        for (int depth = 0; depth < fewestT && !beam.isEmpty() && search.reportAndContinue(); depth++) {
            if (finishes(beam.getFirst())) {
                fewestT = depth;
            } else if (depth + 1 < fewestT) {
                beam = next(beam, width, seen);
            }
        }
    }

    /** The next level: of all the nodes with one more rotation peeled off, the least spread that have not been seen. */
    private List<Node> next(List<Node> beam, int width, LongHashSet seen) {
        int count = paulis.count() - 1;
        // Each child is its spread as a float's bits, above its own number. Sorting the longs then sorts by spread.
        long[] children = new long[beam.size() * count];
        workers.forEach(beam.size(), (_, index) -> {
            double[] images = beam.get((int) index).images;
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
        List<Node> chosen = new ArrayList<>();
        for (int i = 0; i < children.length && chosen.size() < width && !search.isStopped(); i++) {
            Node child = peel(beam.get((int) children[i] / count), (int) children[i] % count + 1);
            if (seen.add(signature(child.images))) {
                chosen.add(child);
            }
        }
        return chosen;
    }

    /**
     * The spread after peeling off a rotation about p: the logarithm of the product of the images' 1-norms. It is 0 for
     * a Clifford.
     */
    private double spread(double[] images, double[] before, double[] lengths, int p) {
        System.arraycopy(before, 0, lengths, 0, columns);
        for (int signed : mixedPairs[p]) {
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

    private Node peel(Node parent, int p) {
        double[] images = parent.images.clone();
        for (int signed : mixedPairs[p]) {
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
        return new Node(images, rotations);
    }

    /**
     * A hash of a node's images that ignores the order and the signs of their rows, which is all that a Clifford
     * changes.
     */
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

    /**
     * Rounds a node to the nearest Clifford, offers the circuit that results, and tells whether that meets the goal.
     */
    private boolean finishes(Node node) {
        int[] tableau = new int[2 * search.qubits];
        double closeness = 0;
        for (int column = 0; column < tableau.length; column++) {
            int peak = 0;
            for (int p = 1; p < paulis.count(); p++) {
                peak = Math.abs(node.images[p * columns + column]) > Math.abs(node.images[peak * columns + column])
                        ? p
                        : peak;
            }
            tableau[column] = node.images[peak * columns + column] < 0 ? -peak : peak;
            closeness += Math.abs(node.images[peak * columns + column]) / tableau.length;
            for (int earlier = 0; earlier < column; earlier++) {
                if (paulis.anticommute(peak, Math.abs(tableau[earlier])) != (column - earlier == search.qubits)) {
                    return false;
                }
            }
        }
        // An image's peak falls short of 1 by at most four times the infidelity.
        boolean promising = 1 - closeness <= 4 * search.goal + 1e-9;
        if (!promising && (closeness <= bestCloseness || search.hasReachedGoal())) {
            return false;
        }
        bestCloseness = Math.max(bestCloseness, closeness);
        // Only a circuit that may meet the goal is worth many tries at writing it short.
        Circuit circuit =
                PauliRotationWriter.shortest(search, strings(node.rotations), strings(tableau), promising ? 100 : 1);
        return search.offer(circuit);
    }

    private List<PauliString> strings(int[] signedNumbers) {
        return Arrays.stream(signedNumbers).mapToObj(paulis::string).toList();
    }
}
