package io.ketlane.blas;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Unpacks the OpenBLAS of {@code org.bytedeco:openblas} into the user's cache, and loads it from there. */
@SuppressWarnings("restricted")
final class BundledOpenBlas {
    private BundledOpenBlas() {}

    static Optional<SymbolLookup> load() throws IOException {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String family = os.startsWith("mac") ? "macosx" : os.startsWith("windows") ? "windows" : "linux";
        String platform = family + (System.getProperty("os.arch").equals("aarch64") ? "-arm64" : "-x86_64");
        // Each library comes after those that it needs.
        List<String> names = switch (family) {
            case "macosx" ->
                List.of(
                        "libgcc_s.1.1.dylib",
                        "libgcc_s.1.dylib",
                        "libquadmath.0.dylib",
                        "libgfortran.5.dylib",
                        "libopenblas.0.dylib");
            case "windows" -> List.of("libopenblas.dll");
            default -> List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");
        };
        String folder = "org/bytedeco/openblas/" + platform + "/";
        ClassLoader loader = BundledOpenBlas.class.getClassLoader();
        URL main = loader.getResource(folder + names.getLast());
        if (main == null) {
            return Optional.empty();
        }
        // The size tells one build from another without reading it.
        Path cache =
                cacheFolder("openblas-" + platform + "-" + main.openConnection().getContentLengthLong());
        Optional<SymbolLookup> last = Optional.empty();
        for (String name : names) {
            URL source = loader.getResource(folder + name);
            if (source != null) {
                last = Optional.of(SymbolLookup.libraryLookup(unpack(source, cache, name), Arena.global()));
            }
        }
        return last;
    }

    private static Path cacheFolder(String name) throws IOException {
        String configured = System.getenv("XDG_CACHE_HOME");
        Path root = configured == null || configured.isBlank()
                ? Path.of(System.getProperty("user.home"), ".cache")
                : Path.of(configured);
        try {
            return Files.createDirectories(root.resolve("ketlane").resolve(name));
        } catch (IOException readOnlyHome) {
            // A fresh private folder, since code in a shared one could be replaced by another user.
            return Files.createTempDirectory("ketlane-" + name);
        }
    }

    private static Path unpack(URL source, Path cache, String name) throws IOException {
        Path target = cache.resolve(name);
        if (!Files.exists(target)) {
            Path partial = Files.createTempFile(cache, name, ".part");
            try (InputStream in = source.openStream()) {
                Files.copy(in, partial, StandardCopyOption.REPLACE_EXISTING);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        }
        return target;
    }
}
