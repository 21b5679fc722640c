package org.cbi.core.internal.kernel;

import java.util.Optional;

/**
 * Gives a kernel its twin on {@code jdk.incubator.vector}: the class of the same name after "Vector". Starting that module
 * takes longer than a small query does, so the twin is looked for only when a loop is worth it.
 */
public final class Vectorised {
    private static final String MODULE = "jdk.incubator.vector";

    private Vectorised() {}

    /** Marks {@code plain} as having a twin, which it will use in a JVM that has the vector module. */
    public static <K extends Kernel<?, ?>> K orPlain(Class<K> type, K plain) {
        plain.twinName = twinName(type);
        return plain;
    }

    /** The kernel that computes the rows of {@code plain} fastest. */
    @SuppressWarnings("unchecked") // a twin extends its plain kernel
    static <V, A> Kernel<V, A> twin(Kernel<V, A> plain) {
        return plain.twinName == null || !Presence.PRESENT ? plain : load(plain.twinName, Kernel.class);
    }

    /** The twin of any class, at once; empty without the vector module. */
    static <K> Optional<K> twin(Class<K> type) {
        return Presence.PRESENT ? Optional.of(load(twinName(type), type)) : Optional.empty();
    }

    private static String twinName(Class<?> type) {
        return type.getPackageName() + ".Vector" + type.getSimpleName();
    }

    private static <K> K load(String name, Class<K> type) {
        try {
            return Class.forName(name).asSubclass(type).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the build lacks " + name, e);
        }
    }

    private static final class Presence {
        static final boolean PRESENT = ModuleLayer.boot().findModule(MODULE).isPresent() || load();

        /**
         * Loads the module into a running JVM, which needs {@code jdk.internal.module} to be exported. The command
         * asks for that, since {@code --add-modules} slows every start and prints a warning.
         */
        private static boolean load() {
            try {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
                return true;
            } catch (ReflectiveOperationException notAllowed) {
                return false;
            }
        }
    }
}
