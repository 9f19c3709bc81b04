package io.ketlane.engine.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private static final long GIB = 1 << 30;
    private int collections;
    private long forgotten;

    /** A machine of 10 GiB that, like a real one, counts only what has been written. */
    private final MemoryBudget budget = new MemoryBudget(inUse -> 10 * GIB - inUse, this::collect);

    @Test
    void twoRequestsCannotBothTakeTheSameRoom() {
        assertThat(budget.take(8 * GIB)).isTrue();
        assertThat(budget.take(8 * GIB)).isFalse();
        budget.written(8 * GIB);
        assertThat(budget.take(8 * GIB)).isFalse();
        assertThat(budget.take(GIB)).isTrue();
        budget.give(8 * GIB);
        assertThat(budget.take(8 * GIB)).isTrue();
    }

    @Test
    void manySmallRequestsAreRefusedInTheEnd() {
        long taken = 0;
        while (taken < 20 * GIB && budget.take(MemoryBudget.SMALL)) {
            taken += MemoryBudget.SMALL;
        }
        assertThat(taken).isBetween(9 * GIB, 10 * GIB);
        assertThat(collections).isLessThan(10);
    }

    @Test
    void forgottenMemoryIsCollectedBeforeARequestIsRefused() {
        for (int i = 0; i < 5; i++) {
            assertThat(budget.take(8 * GIB)).isTrue();
            budget.written(8 * GIB);
            forgotten += 8 * GIB;
        }
    }

    @Test
    void aProgramThatClosesItsStatesCausesNoCollection() {
        for (int i = 0; i < 5; i++) {
            assertThat(budget.take(8 * GIB) && budget.take(1 << 20)).isTrue();
            budget.written(8 * GIB + (1 << 20));
            budget.give(8 * GIB + (1 << 20));
        }
        assertThat(budget.take(1L << 44)).isFalse();
        assertThat(collections).isZero();
    }

    private void collect() {
        collections++;
        budget.give(forgotten);
        forgotten = 0;
    }
}
