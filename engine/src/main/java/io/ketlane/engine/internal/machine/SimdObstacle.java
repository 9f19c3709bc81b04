package io.ketlane.engine.internal.machine;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.ketlane.internal.support.TextInput;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Why the SIMD kernels should not be chosen in this JVM.
 *
 * @param reason the cause, and what would remove it
 * @param fatal whether they cannot run at all, rather than only far too slowly
 */
record SimdObstacle(String reason, boolean fatal) {
    private static final List<String> WIDTHS = List.of("128", "256", "512");

    static Optional<SimdObstacle> inThisJvm() {
        String width = System.getProperty("ketlane.vectorBits");
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.of(new SimdObstacle("start Java with --add-modules jdk.incubator.vector", true));
        } else if (width != null && !WIDTHS.contains(width)) {
            return Optional.of(new SimdObstacle(
                    "ketlane.vectorBits must be 128, 256 or 512, not " + TextInput.quote(width), true));
        } else if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            // A trimmed runtime cannot be asked, and is taken to be a usual one.
            return Optional.empty();
        }
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return among(name -> flag(jvm, name));
    }

    /** {@code flags} gives the value of a HotSpot flag, which is empty where the JVM lacks it or keeps it locked. */
    private static Optional<SimdObstacle> among(UnaryOperator<String> flags) {
        if (flags.apply("UseFMA").equals("false")) {
            return Optional.of(new SimdObstacle(
                    "this processor has no fused multiply-add, or a JVM flag has turned it off", true));
        }
        return slowness(flags).map(reason -> new SimdObstacle(reason, false));
    }

    /** Only C2 turns the Vector API into SIMD instructions. Without it, each operation allocates and loops. */
    private static Optional<String> slowness(UnaryOperator<String> flags) {
        if (flags.apply("MaxVectorSize").isEmpty()) {
            return Optional.of("this JVM has no C2 compiler; use a HotSpot server JVM, such as Temurin");
        } else if (flags.apply("UseCompiler").equals("false")) {
            return Optional.of("the C2 compiler is off; start Java without -Xint or -XX:TieredStopAtLevel");
        } else if (flags.apply("TieredCompilation").equals("true")
                && !flags.apply("TieredStopAtLevel").equals("4")) {
            return Optional.of("the C2 compiler is off; start Java without -XX:TieredStopAtLevel");
        } else if (flags.apply("CompilationMode").equals("quick-only")
                || flags.apply("NeverActAsServerClassMachine").equals("true")) {
            return Optional.of(
                    "the C2 compiler is off; start Java without -XX:CompilationMode or -XX:+NeverActAsServerClassMachine");
        } else if (flags.apply("EnableVectorSupport").equals("false")
                || flags.apply("MaxVectorSize").matches("[0-8]")) {
            return Optional.of(
                    "C2 has no vectors of 128 bits here; check -XX:MaxVectorSize and -XX:-EnableVectorSupport");
        }
        return Optional.empty();
    }

    private static String flag(@Nullable HotSpotDiagnosticMXBean jvm, String name) {
        try {
            return jvm == null ? "" : jvm.getVMOption(name).getValue();
        } catch (IllegalArgumentException absent) {
            return "";
        }
    }
}
