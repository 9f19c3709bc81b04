package io.ketlane.blas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlasTest {
    private static final Blas BUNDLED = BlasSearch.bundled().orElseThrow();

    @Property(tries = 40, seed = "1")
    void productsMatchTheDefinition(
            @ForAll @IntRange(min = 1, max = 40) int m,
            @ForAll @IntRange(min = 1, max = 40) int n,
            @ForAll @IntRange(min = 1, max = 40) int k) {
        SplittableRandom random = new SplittableRandom(m + 41L * n + 1681L * k);
        double[] a = random.doubles(2L * m * k, -1, 1).toArray();
        double[] b = random.doubles(2L * k * n, -1, 1).toArray();
        double[] expected = new double[2 * m * n];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                for (int l = 0; l < k; l++) {
                    int x = 2 * (i * k + l);
                    int y = 2 * (l * n + j);
                    expected[2 * (i * n + j)] += a[x] * b[y] - a[x + 1] * b[y + 1];
                    expected[2 * (i * n + j) + 1] += a[x] * b[y + 1] + a[x + 1] * b[y];
                }
            }
        }
        for (Blas blas : List.of(BUNDLED, Blas.find().orElseThrow())) {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment c = arena.allocate(JAVA_DOUBLE, expected.length);
                blas.zgemm(m, n, k, arena.allocateFrom(JAVA_DOUBLE, a), arena.allocateFrom(JAVA_DOUBLE, b), c);
                assertThat(c.toArray(JAVA_DOUBLE)).containsExactly(expected, within(1e-13));
                MemorySegment single = arena.allocate(JAVA_FLOAT, expected.length);
                blas.cgemm(
                        m,
                        n,
                        k,
                        arena.allocateFrom(JAVA_FLOAT, floats(a)),
                        arena.allocateFrom(JAVA_FLOAT, floats(b)),
                        single);
                assertThat(single.toArray(JAVA_FLOAT)).containsExactly(floats(expected), within(1e-4f));
            }
        }
    }

    @Test
    void theBundledLibraryIsARealOpenBlas() {
        assertThat(BUNDLED.name()).matches("OpenBLAS 0\\.3\\.\\S+ \\(bundled\\)");
    }

    @Test
    void aShortBufferNeverReachesNativeCode() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment whole = arena.allocate(64);
            assertThatThrownBy(() -> BUNDLED.zgemm(2, 2, 2, whole, whole, whole.asSlice(16)))
                    .hasMessageContaining("matrix c needs native memory for 4 entries");
        }
    }

    @Test
    void aLibraryThatWasAskedForMustLoad(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> Blas.load(folder.resolve("absent.so")))
                .isInstanceOf(BlasException.class)
                .hasMessageContaining("absent.so: no such file");
        Path text = Files.writeString(folder.resolve("text.so"), "not a library");
        assertThatThrownBy(() -> Blas.load(text)).hasMessageContaining("no shared library");
        Path other = Path.of(System.getProperty("java.home"), "lib", System.mapLibraryName("zip"));
        assertThatThrownBy(() -> Blas.load(other)).hasMessageContaining("it has no cblas_zgemm");
    }

    private static float[] floats(double[] values) {
        float[] result = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            result[i] = (float) values[i];
        }
        return result;
    }
}
