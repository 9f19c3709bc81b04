package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.plan.lowering.Primitive.DenseGate;
import java.util.ArrayList;
import java.util.List;

/** Replaces runs on two to four qubits by their dense matrices, where the cost model says that is cheaper. */
final class DenseFusion {
    private static final int MAX_QUBITS = 4;

    /**
     * How many times a matrix's cost a run must have. A dense gate has no table for waiting phases, so it may need a
     * sweep of them first, and the rotations beside it lose their partners.
     */
    private static final double MARGIN = 1.4;

    /** Where nearly everything becomes dense, no phases wait and no rotations are left, so a small margin is enough. */
    private static final double MARGIN_AMONG_DENSE = 1.05;

    private static final double NEARLY_ALL = 0.85;

    /** A wider gate must also repay a kernel that is slow to compile. */
    private static final double WIDE_MARGIN = 1.7;

    private final double margin;
    private final double tolerance;
    private final double planningCost;

    private DenseFusion(int width, int stateQubits, double margin, double tolerance) {
        this.margin = margin;
        this.tolerance = tolerance;
        // Folding a primitive into the matrix is scalar work on 4^width entries, which a small state never repays.
        planningCost = Math.scalb(8.0, 2 * width - stateQubits);
    }

    static List<Primitive> fuse(List<Primitive> given, int qubits, Lowerer.Limits limits) {
        List<Primitive> primitives = given;
        // Multiplying out a matrix of 4^width entries pays only on a state that is far larger.
        int widest = Math.min(Math.min(MAX_QUBITS, limits.freeQubits()), (qubits - 6) / 2);
        for (int width = 2; width <= widest; width++) {
            List<Runs.Run> runs = Runs.of(primitives, width);
            DenseFusion fusion = new DenseFusion(width, qubits, MARGIN_AMONG_DENSE, limits.tolerance());
            if (width > 2 || !(fusion.share(runs) >= NEARLY_ALL)) {
                fusion = new DenseFusion(width, qubits, width > 2 ? WIDE_MARGIN : MARGIN, limits.tolerance());
            }
            primitives = fusion.rewrite(runs);
        }
        return primitives;
    }

    /** How much of the cost is in runs that would become dense. */
    private double share(List<Runs.Run> runs) {
        double all = 0;
        double dense = 0;
        for (Runs.Run run : runs) {
            all += run.cost;
            dense += pays(run) ? run.cost : 0;
        }
        return dense / all;
    }

    private boolean pays(Runs.Run run) {
        int width = Long.bitCount(run.qubits);
        return width > 1 && run.cost - planningCost * run.members.size() > margin * DenseGate.cost(width);
    }

    private List<Primitive> rewrite(List<Runs.Run> runs) {
        List<Primitive> out = new ArrayList<>();
        for (Runs.Run run : runs) {
            if (!pays(run)) {
                out.addAll(run.members);
                continue;
            }
            Interrupts.check();
            DenseGate product = PrimitiveProduct.product(run.members, run.qubits);
            List<Primitive> cheaper = product.qubits().length == 2 ? Multiplexing.ofPair(product, tolerance) : null;
            out.addAll(cheaper == null ? List.of(product) : cheaper);
        }
        return out;
    }
}
