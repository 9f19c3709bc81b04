/**
 * The one door through which other modules reach the processor, its threads and native memory.
 *
 * <ul>
 *   <li>{@code KernelProvider} decides whether SIMD kernels run, and loads them. They take their width from {@code
 *       VectorWidth}.
 *   <li>{@code Buffer} owns native memory, and kernels address it through {@code Memory}, without bounds checks. So
 *       whoever calls a kernel checks its sizes first, and keeps the buffer open and reachable until it returns.
 *   <li>{@code MemoryBudget} decides whether a buffer fits.
 *   <li>{@code Workers} runs a loop on several threads. To keep results independent of their number, let a task's
 *       index decide what it computes, and its worker only which scratch memory it uses.
 *   <li>{@code Interrupts} lets any thread of such a loop see that its caller was interrupted, and {@code StopSignal}
 *       also that its simulator is being closed.
 * </ul>
 */
@NullMarked
package io.ketlane.engine.internal.machine;

import org.jspecify.annotations.NullMarked;
