package io.ketlane.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files, unusable folders, and libraries that the tests compile to behave as some real builds do. */
@EnabledOnOs(OS.LINUX)
@SuppressWarnings("restricted")
class LoadingTest {
    /**
     * A plain product, with INDEX as its sizes' type. Like a serial OpenBLAS, it sums in one buffer for all threads.
     */
    private static final String SOURCE = """
        #include <complex.h>
        static volatile double complex sum;
        void cblas_zgemm(int order, int ta, int tb, INDEX m, INDEX n, INDEX k, void *alpha,
                double complex *a, INDEX lda, double complex *b, INDEX ldb, void *beta, double complex *c, INDEX ldc) {
            for (INDEX i = 0; i < m; i++) for (INDEX j = 0; j < n; j++) {
                sum = 0;
                for (INDEX l = 0; l < k; l++) sum += a[i * lda + l] * b[l * ldb + j];
                c[i * ldc + j] = sum;
            }
        }
        void cblas_cgemm(void) {}
        #ifdef SERIAL
        const char *openblas_get_config(void) { return "OpenBLAS 0.3.21 SINGLE_THREADED"; }
        int openblas_get_parallel(void) { return 0; }
        #endif
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"int", "long"})
    void sizesOfEitherWidthNeedNoMarker(String index) throws Exception {
        assertThat(wrongProducts(Blas.load(compile("-DINDEX=" + index)), 1)).isZero();
    }

    @Test
    void threadsTakeTurnsInASerialOpenBlas() throws Exception {
        Path library = compile("-DINDEX=int", "-DSERIAL");
        Blas first = Blas.load(library);
        Blas second = Blas.load(library);
        CompletableFuture<Integer> other = CompletableFuture.supplyAsync(() -> wrongProducts(second, 3_000));
        assertThat(wrongProducts(first, 3_000)).isZero();
        assertThat(other.join()).isZero();
        assertThat(BlasSearch.bundled().orElseThrow().isThreadSafe()).isTrue();
    }

    @Test
    void aDamagedCacheIsUnpackedAgainAndADamagedLibraryIsRefused() throws IOException {
        assertThat(BundledOpenBlas.load(folder.resolve("whole"))).isPresent();
        Path whole = libraryIn(folder.resolve("whole"));
        byte[] bytes = Files.readAllBytes(whole);
        byte[] cut = Arrays.copyOf(bytes, bytes.length / 3);
        for (byte[] damaged : List.of(cut, Arrays.copyOf(cut, bytes.length))) {
            Path cache = folder.resolve("damaged" + damaged.length);
            Path file = cache.resolve(folder.resolve("whole").relativize(whole));
            Files.createDirectories(file.getParent());
            Files.write(file, damaged);
            assertThat(wrongProducts(new Blas(BundledOpenBlas.load(cache).orElseThrow(), "it"), 1))
                    .isZero();
            assertThat(Files.mismatch(file, whole)).isEqualTo(-1);
        }
        for (int length : new int[] {0, 30, 100, 5_000, cut.length}) {
            Path named = Files.write(folder.resolve("cut" + length + ".so"), Arrays.copyOf(bytes, length));
            assertThatThrownBy(() -> Blas.load(named)).hasMessageContaining("cut short");
        }
    }

    @Test
    void anUnusableCacheLeavesNothingBehind() throws IOException {
        List<Path> before = temporaryCopies();
        Path cache = Files.createFile(folder.resolve("file")).resolve("cache");
        assertThat(wrongProducts(new Blas(BundledOpenBlas.load(cache).orElseThrow(), "it"), 1))
                .isZero();
        assertThat(temporaryCopies()).isSubsetOf(before);
    }

    /** The loader expands $LIB, so this path is like that of Accelerate on macOS: it loads, but names no file. */
    @Test
    void aPathThatOnlyTheLoaderKnowsIsLoaded() {
        String path = "/usr/$LIB/libm.so.6";
        assumeTrue(catchThrowable(() -> SymbolLookup.libraryLookup(path, Arena.global())) == null, "no glibc");
        assertThatThrownBy(() -> Blas.load(Path.of(path))).hasMessageContaining("it has no cblas_zgemm");
    }

    private Path compile(String... definitions) throws Exception {
        assumeTrue(new ProcessBuilder("sh", "-c", "command -v cc").start().waitFor() == 0, "no C compiler");
        Path library = folder.resolve("libstandin.so");
        List<String> command = new ArrayList<>(List.of(
                "cc",
                "-shared",
                "-fPIC",
                "-o",
                library.toString(),
                Files.writeString(folder.resolve("a.c"), SOURCE).toString()));
        command.addAll(List.of(definitions));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        return library;
    }

    /** Every part of both factors is 1, so each entry of the product is 2ik. */
    private static int wrongProducts(Blas blas, int count) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment ones = arena.allocateFrom(
                    ValueLayout.JAVA_DOUBLE,
                    DoubleStream.generate(() -> 1).limit(2 * 12 * 12).toArray());
            MemorySegment product = arena.allocate(ValueLayout.JAVA_DOUBLE, 2 * 10 * 11);
            double[] expected =
                    IntStream.range(0, 2 * 10 * 11).mapToDouble(i -> i % 2 * 24).toArray();
            int wrong = 0;
            for (int i = 0; i < count; i++) {
                blas.zgemm(10, 11, 12, ones, ones, product);
                wrong += Arrays.equals(product.toArray(ValueLayout.JAVA_DOUBLE), expected) ? 0 : 1;
            }
            return wrong;
        }
    }

    private static Path libraryIn(Path cache) throws IOException {
        try (Stream<Path> files = Files.walk(cache)) {
            return files.filter(file -> file.endsWith("libopenblas.so.0"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static List<Path> temporaryCopies() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.filter(file -> file.getFileName().toString().startsWith("ketlane-openblas"))
                    .toList();
        }
    }
}
