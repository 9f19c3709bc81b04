package io.ketlane.blas;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The order in which a BLAS is looked for. */
@SuppressWarnings("restricted")
final class BlasSearch {
    // The generic libblas is left out: it is often the reference build, which is slower than plain Java.
    private static final List<String> SYSTEM_LIBRARIES = List.of(
            "libopenblas.so.0",
            "libopenblas64.so.0",
            "libblis.so.4",
            "libmkl_rt.so.2",
            "libmkl_rt.so",
            "/System/Library/Frameworks/Accelerate.framework/Accelerate",
            "libopenblas.dll",
            "mkl_rt.2.dll");

    private static final boolean LINUX = System.getProperty("os.name").equals("Linux");

    private BlasSearch() {}

    static Optional<Blas> first() {
        String override = System.getenv("KETLANE_BLAS");
        return override == null || override.isBlank()
                ? Installed.FOUND
                : Optional.of(open(Path.of(override), override + " (from KETLANE_BLAS)"));
    }

    static Blas open(Path library, String description) {
        String failure = "cannot load the BLAS " + description + ": ";
        try {
            if (LINUX && Files.isRegularFile(library) && !ElfFile.isWhole(library)) {
                throw new BlasException("it is no shared library for this machine, or is cut short", null);
            }
            // By name, since macOS keeps Accelerate in the loader's own cache, and has no file at its path.
            SymbolLookup symbols =
                    SymbolLookup.libraryLookup(library.toAbsolutePath().toString(), Arena.global());
            return new Blas(symbols, String.valueOf(library.getFileName()));
        } catch (IllegalArgumentException e) {
            String cause = Files.isRegularFile(library)
                    ? "it is no shared library for this machine, or lacks one that it needs"
                    : "no such file";
            throw new BlasException(failure + cause, e);
        } catch (IOException e) {
            throw new BlasException(failure + "it cannot be read", e);
        } catch (BlasException e) {
            throw new BlasException(failure + e.getMessage(), e);
        }
    }

    static Optional<Blas> system() {
        for (String name : SYSTEM_LIBRARIES) {
            try {
                return Optional.of(new Blas(
                        SymbolLookup.libraryLookup(name, Arena.global()),
                        "system " + Path.of(name).getFileName()));
            } catch (IllegalArgumentException absent) {
                // Most of these names are absent on any one machine.
            } catch (BlasException e) {
                warn("skipping " + name + ": " + e.getMessage());
            }
        }
        return Optional.empty();
    }

    static Optional<Blas> bundled() {
        try {
            return BundledOpenBlas.load(BundledOpenBlas.usualCache()).map(library -> new Blas(library, "bundled"));
        } catch (IOException | IllegalArgumentException | BlasException e) {
            warn("skipping the bundled OpenBLAS: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static void warn(String message) {
        System.getLogger("io.ketlane").log(Level.WARNING, message);
    }

    /** Searched once, on first use. */
    private static final class Installed {
        static final Optional<Blas> FOUND = search();

        /** Threads would have to queue for a serial build, so it is the last choice. */
        private static Optional<Blas> search() {
            Optional<Blas> system = system();
            return system.filter(Blas::isThreadSafe).or(BlasSearch::bundled).or(() -> system);
        }
    }
}
