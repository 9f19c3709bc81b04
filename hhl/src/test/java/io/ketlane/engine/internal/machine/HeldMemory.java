package io.ketlane.engine.internal.machine;

/** Shows tests of other packages how much native memory the process holds. */
public final class HeldMemory {
    private HeldMemory() {}

    public static long bytes() {
        return MemoryBudget.PROCESS.held();
    }
}
