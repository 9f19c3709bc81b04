package io.ketlane.blas;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;

/** Unpacks the OpenBLAS of {@code org.bytedeco:openblas} into the user's cache, and loads it from there. */
@SuppressWarnings("restricted")
final class BundledOpenBlas {
    private BundledOpenBlas() {}

    static Path usualCache() {
        String configured = System.getenv("XDG_CACHE_HOME");
        Path root = configured == null || configured.isBlank()
                ? Path.of(System.getProperty("user.home"), ".cache")
                : Path.of(configured);
        return root.resolve("ketlane");
    }

    static Optional<SymbolLookup> load(Path cache) throws IOException {
        String family = family();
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
        Map<String, URL> sources = new LinkedHashMap<>();
        for (String name : names) {
            URL source = loader.getResource(folder + name);
            if (source != null) {
                sources.put(name, source);
            }
        }
        // The size tells one build from another without reading it.
        String build = "openblas-" + platform + "-" + main.openConnection().getContentLengthLong();
        try {
            return Optional.of(loadFrom(Files.createDirectories(cache.resolve(build)), sources));
        } catch (IOException | IllegalArgumentException unusable) {
            // The cache is read-only or full, or its file system forbids running code.
            return Optional.of(loadWithoutCache(build, sources));
        }
    }

    private static String family() {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        if (os.startsWith("mac")) {
            return "macosx";
        }
        return os.startsWith("windows") ? "windows" : "linux";
    }

    private static SymbolLookup loadWithoutCache(String build, Map<String, URL> sources) throws IOException {
        if (family().equals("windows")) {
            // A loaded library cannot be deleted there, but the temporary folder is the user's own, so one copy serves.
            return loadFrom(
                    Files.createDirectories(Path.of(System.getProperty("java.io.tmpdir"), "ketlane-" + build)),
                    sources);
        }
        // A fresh private folder, since code in a shared one could be replaced by another user.
        Path folder = Files.createTempDirectory("ketlane-" + build);
        try {
            return loadFrom(folder, sources);
        } finally {
            // What is loaded stays mapped.
            for (String name : sources.keySet()) {
                Files.deleteIfExists(folder.resolve(name));
            }
            Files.delete(folder);
        }
    }

    /** Loads the libraries in their order, and gives the last. */
    private static SymbolLookup loadFrom(Path folder, Map<String, URL> sources) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, URL> source : sources.entrySet()) {
            Path file = folder.resolve(source.getKey());
            if (!isCopyOf(source.getValue(), file)) {
                unpack(source.getValue(), file);
            }
            files.add(file);
        }
        return files.stream()
                .map(file -> SymbolLookup.libraryLookup(file, Arena.global()))
                .toList()
                .getLast();
    }

    /**
     * A full disk or a crash may have left a damaged copy, which would kill the JVM. A jar knows each entry's checksum.
     */
    private static boolean isCopyOf(URL source, Path file) throws IOException {
        URLConnection original = source.openConnection();
        if (!Files.isRegularFile(file) || Files.size(file) != original.getContentLengthLong()) {
            return false;
        }
        return !(original instanceof JarURLConnection jar) || jar.getJarEntry().getCrc() == checksum(file);
    }

    private static long checksum(Path file) throws IOException {
        CRC32 sum = new CRC32();
        try (FileChannel in = FileChannel.open(file)) {
            for (ByteBuffer bytes = ByteBuffer.allocateDirect(1 << 18); in.read(bytes) >= 0; bytes.clear()) {
                sum.update(bytes.flip());
            }
        }
        return sum.getValue();
    }

    private static void unpack(URL source, Path file) throws IOException {
        Path partial = Files.createTempFile(file.resolveSibling(""), String.valueOf(file.getFileName()), ".part");
        try (InputStream in = source.openStream()) {
            Files.copy(in, partial, StandardCopyOption.REPLACE_EXISTING);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
