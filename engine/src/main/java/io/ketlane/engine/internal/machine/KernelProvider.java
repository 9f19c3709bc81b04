package io.ketlane.engine.internal.machine;

import static java.lang.invoke.MethodType.methodType;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.ketlane.engine.Backend;
import io.ketlane.engine.InvalidInputException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Decides for every module whether SIMD kernels run, says why when they do not, and loads them. */
public final class KernelProvider {
    private static final AtomicBoolean WARNED = new AtomicBoolean();
    private static final @Nullable String OBSTACLE = obstacle();

    private KernelProvider() {}

    /** The backend that serves a request, which is never {@link Backend#AUTO}. */
    public static Backend resolve(Backend requested) {
        if (requested == Backend.SCALAR || OBSTACLE == null) {
            return requested == Backend.SCALAR ? Backend.SCALAR : Backend.VECTOR;
        } else if (requested == Backend.VECTOR) {
            throw new InvalidInputException("the vector backend cannot run: " + OBSTACLE);
        }
        if (!WARNED.getAndSet(true)) {
            System.getLogger("io.ketlane").log(Level.WARNING, "using the slower scalar backend: " + OBSTACLE);
        }
        return Backend.SCALAR;
    }

    /** The faster backend, without a warning. */
    public static Backend best() {
        return OBSTACLE == null ? Backend.VECTOR : Backend.SCALAR;
    }

    /** A SIMD class of the caller's package. It is loaded by name, so that a JVM without its module never sees it. */
    public static <T> T load(MethodHandles.Lookup caller, Class<T> type, String name) {
        try {
            Class<?> kernels = caller.findClass(caller.lookupClass().getPackageName() + "." + name);
            return type.cast(
                    caller.findConstructor(kernels, methodType(void.class)).invoke());
        } catch (Throwable e) {
            throw new LinkageError("cannot load " + name, e);
        }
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
}
