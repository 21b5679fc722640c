package org.cbi.junctiontree.internal.flat;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.cbi.junctiontree.internal.flat.Expressions.Kind;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a small {@link Program} as a class, so that the JVM compiles each term to a load, a multiplication and an
 * addition. The order of those is the program's, and so are the bits of the answer. The class holds only numbers, never
 * a name from the model, and is unloaded with the program.
 */
final class Bytecode {
    /** A program for one case, in two halves. */
    interface Passes {
        /** Computes the total. */
        void up(double[] slots);

        /** Then computes the weight of each state. */
        void down(double[] slots);
    }

    /** The JVM does not compile a method of over 8,000 bytes. A term takes 12, or 16 with a store. */
    private static final int TERMS_PER_METHOD = 480;

    private static final String NAME = Type.getInternalName(Bytecode.class) + "Passes";
    private static final String OBJECT = "java/lang/Object";
    private static final String OF_SLOTS = "([D)V";

    private final Program program;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private int methods;

    private Bytecode(Program program) {
        this.program = program;
    }

    /** The class has no scales and no check for underflow, and numbers its slots and constants by shorts. */
    static boolean canWrite(Program program) {
        return program.bounded()
                && program.slots() <= Short.MAX_VALUE
                && program.constants().length <= Short.MAX_VALUE / 2
                && program.runs().stream().allMatch(run -> run.terms() <= TERMS_PER_METHOD);
    }

    static Passes of(Program program) {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(new Bytecode(program).write(), true)
                    .lookupClass()
                    .asSubclass(Passes.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the class of a program cannot be defined", e);
        }
    }

    private byte[] write() {
        writer.visit(V17, ACC_FINAL, NAME, null, OBJECT, new String[] {Type.getInternalName(Passes.class)});
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        end(constructor);
        pass("up", program.runs().subList(0, program.upward()));
        pass("down", program.runs().subList(program.upward(), program.runs().size()));
        return writer.toByteArray();
    }

    private void pass(String name, List<Program.Run> runs) {
        MethodVisitor pass = writer.visitMethod(ACC_PUBLIC, name, OF_SLOTS, null, null);
        MethodVisitor part = newPart(pass);
        int terms = 0;
        for (Program.Run run : runs) {
            for (int at = 0; at < run.code().length; at += 2 * run.terms() + 1) {
                if (terms + run.terms() > TERMS_PER_METHOD) {
                    end(part);
                    part = newPart(pass);
                    terms = 0;
                }
                sum(part, run, at);
                terms += run.terms();
            }
        }
        end(part);
        end(pass);
    }

    /** A method that the pass calls next. It reads the last slot first, which spares it every other check of an index. */
    private MethodVisitor newPart(MethodVisitor pass) {
        String name = "part" + methods++;
        pass.visitVarInsn(ALOAD, 1);
        pass.visitMethodInsn(INVOKESTATIC, NAME, name, OF_SLOTS, false);
        MethodVisitor part = writer.visitMethod(ACC_STATIC, name, OF_SLOTS, null, null);
        load(part, program.slots() - 1);
        part.visitInsn(POP2);
        return part;
    }

    private void sum(MethodVisitor part, Program.Run run, int from) {
        int[] code = run.code();
        int to = from + 2 * run.terms();
        address(part, ~code[to]);
        for (int at = from; at < to; at += 2) {
            load(part, code[at]);
            if (run.kind() == Kind.PRODUCTS) {
                load(part, code[at + 1]);
            } else {
                part.visitLdcInsn(program.constants()[code[at + 1]]);
            }
            part.visitInsn(DMUL);
            if (at > from) {
                part.visitInsn(DADD);
            }
        }
        part.visitInsn(DASTORE);
    }

    private static void load(MethodVisitor part, int slot) {
        address(part, slot);
        part.visitInsn(DALOAD);
    }

    private static void address(MethodVisitor part, int slot) {
        part.visitVarInsn(ALOAD, 0);
        part.visitIntInsn(SIPUSH, slot);
    }

    private static void end(MethodVisitor method) {
        method.visitInsn(RETURN);
        method.visitMaxs(0, 0);
    }
}
