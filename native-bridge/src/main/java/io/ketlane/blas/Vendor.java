package io.ketlane.blas;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What differs between BLAS builds.
 *
 * @param suffix what a build with 64-bit indices appends to its symbols
 * @param threadSafe whether several threads may call it at once
 */
@SuppressWarnings("restricted")
record Vendor(String name, String suffix, boolean threadSafe) {
    /** Identifies a library, and limits it to one thread because Java runs the threads. */
    static Vendor of(SymbolLookup library, String origin) {
        String suffix = library.find("cblas_zgemm").isEmpty()
                        && library.find("cblas_zgemm64_").isPresent()
                ? "64_"
                : "";
        Optional<MemorySegment> config = library.find("openblas_get_config" + suffix);
        if (config.isPresent()) {
            MemorySegment text =
                    (MemorySegment) Objects.requireNonNull(invoke(config.get(), FunctionDescriptor.of(ADDRESS)));
            String options = text.reinterpret(Integer.MAX_VALUE).getString(0);
            setThreads(library, "openblas_set_num_threads" + suffix, FunctionDescriptor.ofVoid(JAVA_INT));
            String name = options.replaceFirst("^(OpenBLAS \\S+).*", "$1");
            // A serial build shares its work buffers without locks, unless it was given an option that it does not
            // report.
            boolean serial = library.find("openblas_get_parallel" + suffix)
                    .map(kind -> Objects.equals(invoke(kind, FunctionDescriptor.of(JAVA_INT)), 0))
                    .orElse(true);
            return new Vendor(name + " (" + origin + ")", suffix, !serial);
        }
        setThreads(library, "MKL_Set_Num_Threads", FunctionDescriptor.ofVoid(JAVA_INT));
        setThreads(library, "bli_thread_set_num_threads", FunctionDescriptor.ofVoid(JAVA_LONG));
        return new Vendor(origin, suffix, true);
    }

    private static void setThreads(SymbolLookup library, String symbol, FunctionDescriptor signature) {
        library.find(symbol).ifPresent(function -> invoke(function, signature, 1));
    }

    static @Nullable Object invoke(MemorySegment function, FunctionDescriptor signature, Object... arguments) {
        try {
            return Linker.nativeLinker().downcallHandle(function, signature).invokeWithArguments(arguments);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError("a downcall threw a checked exception", e);
        }
    }
}
