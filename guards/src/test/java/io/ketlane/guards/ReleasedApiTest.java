package io.ketlane.guards;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds this build to the signature file of every release. It needs neither git's history nor an old jar. */
class ReleasedApiTest {
    private static final Path RELEASES = Product.ROOT.resolve("guards/src/test/resources/released");

    @Test
    void everyReleasedSignatureAndFlagIsStillThere() throws IOException {
        List<String> current = new ArrayList<>(Signatures.of(Product.api()));
        current.addAll(Flags.of("ketlane"));
        // A release copies this file to the others.
        Files.write(Product.ROOT.resolve("guards/target/signatures.txt"), current);
        try (Stream<Path> releases = Files.list(RELEASES)) {
            assertThat(releases.toList()).isNotEmpty().allSatisfy(release -> {
                List<String> lost = new ArrayList<>(Files.readAllLines(release));
                assertThat(lost).hasSizeGreaterThan(500);
                lost.removeAll(current);
                assertThat(lost).as("lost since %s", release.getFileName()).isEmpty();
            });
        }
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Removed.class,
                OtherResult.class,
                OtherElements.class,
                NoVarargs.class,
                NewlyThrowing.class,
                NewlyAbstract.class,
                OtherConstant.class
            })
    void aBreakLosesALine(Class<?> changed) {
        assertThat(linesOf(changed).containsAll(linesOf(Released.class))).isFalse();
    }

    @Test
    void anAdditionLosesNone() {
        assertThat(linesOf(Extended.class)).containsAll(linesOf(Released.class));
    }

    private static List<String> linesOf(Class<?> type) {
        return Signatures.of(type).stream()
                .map(line -> line.replace(type.getName(), "T"))
                .toList();
    }

    interface Released {
        int LIMIT = 1;

        List<String> get(int... places);
    }

    interface Extended {
        int LIMIT = 1;

        List<String> get(int... places);

        default void more() {}
    }

    interface Removed {
        int LIMIT = 1;
    }

    interface OtherResult {
        int LIMIT = 1;

        Iterable<String> get(int... places);
    }

    interface OtherElements {
        int LIMIT = 1;

        List<Long> get(int... places);
    }

    interface NoVarargs {
        int LIMIT = 1;

        List<String> get(int[] places);
    }

    interface NewlyThrowing {
        int LIMIT = 1;

        List<String> get(int... places) throws IOException;
    }

    interface NewlyAbstract {
        int LIMIT = 1;

        List<String> get(int... places);

        void more();
    }

    interface OtherConstant {
        int LIMIT = 2;

        List<String> get(int... places);
    }
}
