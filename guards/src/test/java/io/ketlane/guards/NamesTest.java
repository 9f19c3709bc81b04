package io.ketlane.guards;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    @Test
    void noTwoClassesShareAName() {
        Map<String, List<JavaClass>> byName = topLevel().collect(Collectors.groupingBy(JavaClass::getSimpleName));
        assertThat(byName.size()).isGreaterThan(500);
        assertThat(byName.values().stream().filter(classes -> classes.size() > 1))
                .isEmpty();
    }

    /** The API's nested types are released, and are always written with their outer class. */
    @Test
    void noNestedTypeTakesTheNameOfAClass() {
        Set<String> taken = topLevel().map(JavaClass::getSimpleName).collect(Collectors.toSet());
        Set<String> api = Product.api().stream().map(Class::getName).collect(Collectors.toSet());
        assertThat(Product.CLASSES.stream()
                        .filter(type -> type.isNestedClass() && taken.contains(type.getSimpleName()))
                        .map(JavaClass::getName))
                .isSubsetOf(api);
    }

    /** A library's users have no flags. The JVM's own {@code --add-modules} is no flag of Ketlane's. */
    @ParameterizedTest
    @ValueSource(strings = {"engine", "gloa", "hhl", "files", "sweep"})
    void aLibrarysMessagesNameNoFlag(String module) throws IOException {
        Pattern flag = Pattern.compile("\"[^\"\\n]*--(?!add-modules)[a-z][^\"\\n]*\"");
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Product.ROOT.resolve(module + "/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                flag.matcher(Files.readString(file))
                        .results()
                        .forEach(text -> found.add(file.getFileName() + ": " + text.group()));
            }
        }
        assertThat(found).isEmpty();
    }

    private static Stream<JavaClass> topLevel() {
        return Product.CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }
}
