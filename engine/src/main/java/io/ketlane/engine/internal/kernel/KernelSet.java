package io.ketlane.engine.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.ketlane.engine.Backend;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Precision;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One backend's kernels. The SIMD classes are loaded by name, so that a JVM without their module never sees them. */
public record KernelSet(Backend backend, Kernels f64, Kernels f32, Reductions reductions) {
    private static final AtomicBoolean WARNED = new AtomicBoolean();
    private static final @Nullable String OBSTACLE = obstacle();

    public static KernelSet of(Backend requested) {
        if (requested != Backend.SCALAR && OBSTACLE == null) {
            return new KernelSet(
                    Backend.VECTOR,
                    load(Kernels.class, "VectorKernelsF64"),
                    load(Kernels.class, "VectorKernelsF32"),
                    load(Reductions.class, "VectorReductions"));
        } else if (requested == Backend.VECTOR) {
            throw new InvalidInputException("the vector backend cannot run: " + OBSTACLE);
        } else if (requested == Backend.AUTO && !WARNED.getAndSet(true)) {
            System.getLogger("io.ketlane").log(Level.WARNING, "using the slower scalar backend: " + OBSTACLE);
        }
        return new KernelSet(Backend.SCALAR, new ScalarKernelsF64(), new ScalarKernelsF32(), new ScalarReductions());
    }

    /** The faster backend that can run, without a warning. */
    public static KernelSet best() {
        return of(OBSTACLE == null ? Backend.VECTOR : Backend.SCALAR);
    }

    public Kernels in(Precision precision) {
        return precision == Precision.F64 ? f64 : f32;
    }

    private static @Nullable String obstacle() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return "start Java with --add-modules jdk.incubator.vector";
        }
        return hasFma() ? null : "this processor has no fused multiply-add";
    }

    private static boolean hasFma() {
        // Asking the JVM loads JMX, which takes longer than a small simulation.
        try (var in = Files.newInputStream(Path.of("/proc/cpuinfo"))) {
            if (new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1).contains(" fma ")) {
                return true;
            }
        } catch (IOException notLinux) {
            // The JVM is asked instead.
        }
        var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return options == null
                || Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
    }

    private static <T> T load(Class<T> type, String name) {
        try {
            return Class.forName(KernelSet.class.getPackageName() + "." + name)
                    .asSubclass(type)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load " + name, e);
        }
    }
}
