package io.ketlane.engine.internal.machine;

import static java.lang.invoke.MethodType.methodType;

import io.ketlane.engine.Backend;
import io.ketlane.engine.InvalidInputException;
import java.lang.System.Logger.Level;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Decides for every module whether SIMD kernels run, says why when they do not, and loads them. */
public final class KernelProvider {
    private static final AtomicBoolean WARNED = new AtomicBoolean();
    private static final @Nullable SimdObstacle OBSTACLE =
            SimdObstacle.inThisJvm().orElse(null);

    private KernelProvider() {}

    /** The backend that serves a request, which is never {@link Backend#AUTO}. */
    public static Backend resolve(Backend requested) {
        if (requested == Backend.SCALAR) {
            return Backend.SCALAR;
        } else if (OBSTACLE == null) {
            return Backend.VECTOR;
        } else if (requested == Backend.AUTO) {
            warnOnce("using the slower scalar backend: " + OBSTACLE.reason());
            return Backend.SCALAR;
        } else if (OBSTACLE.fatal()) {
            throw new InvalidInputException("the vector backend cannot run: " + OBSTACLE.reason());
        }
        warnOnce("the vector backend was asked for, but will be very slow: " + OBSTACLE.reason());
        return Backend.VECTOR;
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

    private static void warnOnce(String message) {
        if (!WARNED.getAndSet(true)) {
            System.getLogger("io.ketlane").log(Level.WARNING, message);
        }
    }
}
