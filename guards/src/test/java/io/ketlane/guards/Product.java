package io.ketlane.guards;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** The compiled classes of every module. */
final class Product {
    static final Path ROOT = Path.of(System.getProperty("ketlane.root"));

    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("/jmh_generated/"))
            .importPackages("io.ketlane");

    private Product() {}

    /** The types that a program may name. The command line and the benchmarks are no library. */
    static List<Class<?>> api() {
        return CLASSES.stream()
                .filter(type -> !type.getPackageName().matches(".*\\.(internal|cli|bench)\\b.*"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(Product::isVisible)
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (isVisible(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
