package io.ketlane.guards;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * An API as lines, each a fact that a program can rely on. A later API is compatible if it still has every line. Where
 * an addition would break programs too, such as an abstract method or a record's component, one line lists the whole
 * set.
 */
final class Signatures {
    private Signatures() {}

    static List<String> of(List<Class<?>> types) {
        TreeSet<String> modules = new TreeSet<>();
        List<String> lines = new ArrayList<>();
        for (Class<?> type : types) {
            modules.addAll(ofModule(type));
            lines.addAll(of(type));
        }
        lines.addAll(0, modules);
        return lines;
    }

    static List<String> of(Class<?> type) {
        TreeSet<String> members = new TreeSet<>();
        for (Field field : type.getDeclaredFields()) {
            if (Product.isVisible(field.getModifiers())) {
                members.add(field.toGenericString() + constantOf(field));
            }
        }
        Stream.concat(Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
                .filter(member -> Product.isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> member.toGenericString() + (member.isVarArgs() ? " varargs" : ""))
                .map(line -> line.replace("synchronized ", ""))
                .forEach(members::add);
        List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
        shapeOf(type).forEach(fact -> lines.add(type.getName() + " " + fact));
        lines.addAll(members);
        return lines;
    }

    private static List<String> shapeOf(Class<?> type) {
        List<String> facts = new ArrayList<>();
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .map(Type::getTypeName)
                .forEach(parent -> facts.add("is a " + parent));
        if (type.isRecord()) {
            facts.add("has the components "
                    + Arrays.stream(type.getRecordComponents())
                            .map(RecordComponent::getName)
                            .toList());
        }
        if (type.isSealed()) {
            facts.add("permits "
                    + sorted(Arrays.stream(type.getPermittedSubclasses()).map(Class::getName)));
        } else if (Modifier.isAbstract(type.getModifiers())) {
            facts.add("leaves abstract "
                    + sorted(Arrays.stream(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::toGenericString)));
        }
        return facts;
    }

    /** The compiler copies a constant into the programs that use it. */
    private static String constantOf(Field field) {
        boolean constant = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        try {
            return constant ? " = " + field.get(null) : "";
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }

    /** What a program on the module path relies on. */
    private static List<String> ofModule(Class<?> type) {
        try {
            Path home = Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
            return ModuleFinder.of(home).findAll().stream()
                    .map(found -> found.descriptor())
                    .filter(module -> !module.isAutomatic())
                    .flatMap(module -> promisesOf(module).map(promise -> "module " + module.name() + " " + promise))
                    .toList();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Stream<String> promisesOf(ModuleDescriptor module) {
        return Stream.concat(
                module.exports().stream()
                        .filter(exported -> !exported.isQualified())
                        .map(exported -> "exports " + exported.source()),
                module.requires().stream()
                        .filter(required ->
                                required.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                        .map(required -> "requires transitive " + required.name()));
    }

    private static List<String> sorted(Stream<String> names) {
        return names.sorted().toList();
    }
}
