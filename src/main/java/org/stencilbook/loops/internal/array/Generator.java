package org.stencilbook.loops.internal.array;

import java.lang.invoke.MethodHandles;
import java.util.Locale;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.stencilbook.loops.internal.Cpu;

/**
 * Writes {@link Code} as one loop in a hidden class, which is unloaded once nothing refers to it.
 * Code is all integers, so no user's text can get in.
 */
final class Generator {
  /** A generated loop. On vectors, it must be given a whole number of them. */
  abstract static class Compiled {
    abstract void run(
        double[][] arrays, int[] slots, double[] numbers, int from, int begin, int end);
  }

  // The local variables of run: its parameters, two for each instruction, and then the arrays.
  private static final int ARRAYS = 1;
  private static final int SLOTS = 2;
  private static final int NUMBERS = 3;
  private static final int FROM = 4;
  private static final int INDEX = 5;
  private static final int END = 6;

  private static final String MATH = "java/lang/Math";
  private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
  private static final String GIVES_VECTOR = ")L" + VECTOR + ";";
  private static final String ANY_VECTOR = "Ljdk/incubator/vector/Vector;";
  private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
  private static final String MASK = "Ljdk/incubator/vector/VectorMask;";

  private final Code code;
  private final boolean vectors;
  private final MethodVisitor method;

  private Generator(Code code, boolean vectors, MethodVisitor method) {
    this.code = code;
    this.vectors = vectors;
    this.method = method;
  }

  static Compiled compile(Code code, boolean vectors) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String name = Type.getInternalName(Generator.class) + (vectors ? "$Vectors" : "$Scalars");
    String parent = Type.getInternalName(Compiled.class);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, name, null, parent, null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "([[D[I[DIII)V", null, null);
    new Generator(code, vectors, run).write();
    try {
      Class<?> type =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return (Compiled) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A generated loop could not be loaded: " + e, e);
    }
  }

  private void write() {
    // A call without points counts towards compiling, and leaves the loop's profile as it is.
    Label done = new Label();
    jumpIfAtEnd(done);
    for (int i = 0; i < code.length(); i++) {
      prepare(i);
    }
    Label test = new Label();
    method.visitLabel(test);
    jumpIfAtEnd(done);
    for (int i = 0; i < code.length(); i++) {
      if (code.kind(i) != Code.Kind.NUMBER) {
        if (vectors) {
          onVectors(i);
        } else {
          onScalars(i);
        }
        if (code.kind(i) != Code.Kind.STORE) {
          keep(i);
        }
      }
    }
    method.visitVarInsn(Opcodes.ILOAD, INDEX);
    method.visitLdcInsn(vectors ? Cpu.LANES : code.step);
    method.visitInsn(Opcodes.IADD);
    method.visitVarInsn(Opcodes.ISTORE, INDEX);
    method.visitJumpInsn(Opcodes.GOTO, test);
    method.visitLabel(done);
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }

  private void jumpIfAtEnd(Label target) {
    method.visitVarInsn(Opcodes.ILOAD, INDEX);
    method.visitVarInsn(Opcodes.ILOAD, END);
    method.visitJumpInsn(Opcodes.IF_ICMPGE, target);
  }

  /** Before the loop: fetches a number, or an array. */
  private void prepare(int i) {
    Code.Kind kind = code.kind(i);
    if (kind == Code.Kind.NUMBER) {
      method.visitVarInsn(Opcodes.ALOAD, NUMBERS);
      slot(i);
      method.visitInsn(Opcodes.DALOAD);
      method.visitVarInsn(Opcodes.DSTORE, local(i));
    } else if (kind == Code.Kind.LOAD || kind == Code.Kind.STORE) {
      method.visitVarInsn(Opcodes.ALOAD, ARRAYS);
      slot(i);
      method.visitInsn(Opcodes.AALOAD);
      // Its check for null goes here, or the JVM leaves the checks of its bounds in the loop.
      method.visitInsn(Opcodes.DUP);
      method.visitInsn(Opcodes.ARRAYLENGTH);
      method.visitInsn(Opcodes.POP);
      method.visitVarInsn(Opcodes.ASTORE, array(i));
    }
  }

  private void onScalars(int i) {
    Code.Kind kind = code.kind(i);
    if (kind == Code.Kind.LOAD || kind == Code.Kind.STORE) {
      address(i);
    }
    for (int k = 0; k < (kind == Code.Kind.IF_POSITIVE ? 1 : kind.arity); k++) {
      operand(i, k);
    }
    switch (kind) {
      case LOAD -> method.visitInsn(Opcodes.DALOAD);
      case STORE -> method.visitInsn(Opcodes.DASTORE);
      case NEGATE -> method.visitInsn(Opcodes.DNEG);
      case ADD -> method.visitInsn(Opcodes.DADD);
      case SUBTRACT -> method.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> method.visitInsn(Opcodes.DMUL);
      case DIVIDE -> method.visitInsn(Opcodes.DDIV);
      case MULTIPLY_ADD ->
          call(Opcodes.INVOKESTATIC, Type.getInternalName(Cpu.class), "fma", "(DDD)D");
      case IF_POSITIVE -> {
        Label otherwise = new Label();
        Label chosen = new Label();
        method.visitInsn(Opcodes.DCONST_0);
        method.visitInsn(Opcodes.DCMPL);
        method.visitJumpInsn(Opcodes.IFLE, otherwise);
        operand(i, 1);
        method.visitJumpInsn(Opcodes.GOTO, chosen);
        method.visitLabel(otherwise);
        operand(i, 2);
        method.visitLabel(chosen);
      }
      default -> call(Opcodes.INVOKESTATIC, MATH, name(kind), "(" + "D".repeat(kind.arity) + ")D");
    }
  }

  private void onVectors(int i) {
    Code.Kind kind = code.kind(i);
    switch (kind) {
      case LOAD -> {
        species();
        address(i);
        call(Opcodes.INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI" + GIVES_VECTOR);
      }
      case STORE -> {
        operand(i, 0);
        address(i);
        call(Opcodes.INVOKEVIRTUAL, VECTOR, "intoArray", "([DI)V");
      }
      case IF_POSITIVE -> {
        operand(i, 2);
        operand(i, 1);
        species();
        call(Opcodes.INVOKESTATIC, VECTOR, "zero", "(" + SPECIES + GIVES_VECTOR);
        operand(i, 0);
        call(Opcodes.INVOKEVIRTUAL, VECTOR, "lt", "(" + ANY_VECTOR + ")" + MASK);
        call(Opcodes.INVOKEVIRTUAL, VECTOR, "blend", "(" + ANY_VECTOR + MASK + GIVES_VECTOR);
      }
      default -> {
        for (int k = 0; k < kind.arity; k++) {
          operand(i, k);
        }
        String others = ANY_VECTOR.repeat(kind.arity - 1);
        call(Opcodes.INVOKEVIRTUAL, VECTOR, name(kind), "(" + others + GIVES_VECTOR);
      }
    }
  }

  /** Of the method of a vector, and of {@link Math} where that has one. */
  private static String name(Code.Kind kind) {
    return switch (kind) {
      case NEGATE, SUBTRACT, MULTIPLY, DIVIDE ->
          kind.name().substring(0, 3).toLowerCase(Locale.ROOT);
      case MULTIPLY_ADD -> "fma";
      default -> kind.name().toLowerCase(Locale.ROOT);
    };
  }

  private static int local(int instruction) {
    return END + 1 + 2 * instruction;
  }

  private int array(int i) {
    return local(code.length()) + code.slot(i);
  }

  private void keep(int i) {
    method.visitVarInsn(vectors ? Opcodes.ASTORE : Opcodes.DSTORE, local(i));
  }

  private void operand(int i, int k) {
    int value = code.operand(i, k);
    if (vectors && code.kind(value) == Code.Kind.NUMBER) {
      // The JVM moves this out of the loop. If it is written there, JDK 17 allocates some vectors.
      species();
      method.visitVarInsn(Opcodes.DLOAD, local(value));
      call(Opcodes.INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES + "D" + GIVES_VECTOR);
    } else {
      method.visitVarInsn(vectors ? Opcodes.ALOAD : Opcodes.DLOAD, local(value));
    }
  }

  private void address(int i) {
    method.visitVarInsn(Opcodes.ALOAD, array(i));
    method.visitVarInsn(Opcodes.ILOAD, INDEX);
    if (!code.isBuffer(i)) {
      method.visitVarInsn(Opcodes.ILOAD, FROM);
      method.visitInsn(Opcodes.IADD);
    }
    method.visitLdcInsn(code.shift(i));
    method.visitInsn(Opcodes.IADD);
  }

  private void slot(int i) {
    method.visitVarInsn(Opcodes.ALOAD, SLOTS);
    method.visitLdcInsn(code.slot(i));
    method.visitInsn(Opcodes.IALOAD);
  }

  private void species() {
    if (vectors) {
      method.visitFieldInsn(
          Opcodes.GETSTATIC, VECTOR, "SPECIES_" + Cpu.LANES * Double.SIZE, SPECIES);
    }
  }

  private void call(int opcode, String owner, String name, String descriptor) {
    method.visitMethodInsn(opcode, owner, name, descriptor, false);
  }
}
