package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.ketlane.engine.Backend;
import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * A kernel that boxes its vectors is right but slow, which only a count of bytes shows. The build runs this at each
 * width.
 */
class AllocationTest {
    @BeforeAll
    static void theProcessorHasThisWidth() {
        assumeTrue(
                Integer.getInteger("ketlane.vectorBits", 0)
                        <= jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED.vectorBitSize(),
                "a width that the processor lacks is emulated, and emulation allocates");
    }

    @Test
    void scoringAllocatesNothing() {
        Candidates candidates = EvaluatorKernelTest.random(3, 64, 1);
        double[] found = new double[64];
        try (FitnessEvaluator evaluator = FitnessEvaluator.of(Unitaries.named("toffoli"), 1, Backend.VECTOR)) {
            assertThat(leastBytes(() -> evaluator.evaluate(candidates, found))).isZero();
        }
    }

    @Test
    void theKernelsOfAFitAllocateNothing() {
        RowKernels kernels = RowKernels.of(Backend.VECTOR);
        double[] rows = new double[2 * 16 * 16];
        double[] out = new double[rows.length];
        double[] matrix = new double[8];
        int[] listed = {0, 2, 4, 6};
        assertThat(leastBytes(() -> {
                    kernels.mixRows(rows, 16, listed, 1, matrix);
                    kernels.overlap(rows, 16, 16, listed, 0, 1, out);
                    kernels.dots(rows, 64, 64, 0, 4, out);
                }))
                .isZero();
    }

    /** Repeats until the compiler has brought a call down to nothing, or clearly never will. */
    private static long leastBytes(Runnable call) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = 1;
        for (int i = 0; i < 200_000 && bytes > 0; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            call.run();
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }
        return bytes;
    }
}
