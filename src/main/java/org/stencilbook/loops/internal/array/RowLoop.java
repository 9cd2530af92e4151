package org.stencilbook.loops.internal.array;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.stencilbook.loops.internal.Cpu;

/** Runs {@link Code} one instruction at a time, each over a row of points. It is ready at once. */
final class RowLoop {
  private final Code code;

  /** The row that holds each instruction's value. */
  private final int[] register;

  private final int registers;

  RowLoop(Code code) {
    this.code = code;
    int[] lastUse = new int[code.length()];
    for (int i = 0; i < code.length(); i++) {
      for (int k = 0; k < code.kind(i).arity; k++) {
        lastUse[code.operand(i, k)] = i;
      }
    }
    register = new int[code.length()];
    Deque<Integer> free = new ArrayDeque<>();
    int used = 0;
    for (int i = 0; i < code.length() && code.kind(i) != Code.Kind.STORE; i++) {
      for (int k = 0; k < code.kind(i).arity; k++) {
        int value = code.operand(i, k);
        if (lastUse[value] == i) {
          free.push(register[value]);
          lastUse[value] = -1;
        }
      }
      register[i] = free.isEmpty() ? used++ : free.pop();
    }
    registers = used;
  }

  void run(Memory.Worker worker, int[] slots, int from, int begin, int end) {
    int n = (end - begin - 1) / code.step + 1;
    if (worker.registers.length < registers || worker.registers[0].length < n) {
      int length = worker.registers.length == 0 ? n : Math.max(n, worker.registers[0].length);
      worker.registers = new double[Math.max(registers, worker.registers.length)][length];
    }
    double[][] rows = worker.registers;
    for (int i = 0; i < register.length; i++) {
      Code.Kind kind = code.kind(i);
      int first = code.operand(i, 0);
      double[] out = rows[register[i]];
      if (kind == Code.Kind.NUMBER) {
        Arrays.fill(out, 0, n, worker.numbers[slots[first]]);
      } else if (kind == Code.Kind.LOAD || kind == Code.Kind.STORE) {
        double[] array = worker.arrays[slots[code.slot(i)]];
        int start = (code.isBuffer(i) ? 0 : from) + code.shift(i) + begin;
        if (kind == Code.Kind.LOAD) {
          copy(array, start, code.step, out, 0, 1, n);
        } else {
          copy(rows[register[first]], 0, 1, array, start, code.step, n);
        }
      } else {
        double[] a = rows[register[first]];
        double[] b = rows[register[code.operand(i, 1)]];
        double[] c = rows[register[code.operand(i, 2)]];
        switch (kind) {
          case ADD -> add(a, b, out, n);
          case SUBTRACT -> subtract(a, b, out, n);
          case MULTIPLY -> multiply(a, b, out, n);
          case DIVIDE -> divide(a, b, out, n);
          case MULTIPLY_ADD -> multiplyAdd(a, b, c, out, n);
          case NEGATE -> negate(a, out, n);
          case ABS -> abs(a, out, n);
          case SQRT -> sqrt(a, out, n);
          case MIN -> min(a, b, out, n);
          case MAX -> max(a, b, out, n);
          default -> choose(a, b, c, out, n);
        }
      }
    }
  }

  private static void copy(
      double[] in, int from, int inStep, double[] out, int to, int outStep, int n) {
    if (inStep == outStep) {
      System.arraycopy(in, from, out, to, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      out[to + i * outStep] = in[from + i * inStep];
    }
  }

  // Small methods, with one index for all arrays: the JVM compiles them soon, and vectorises them.

  private static void add(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void multiplyAdd(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Cpu.fma(a[i], b[i], c[i]);
    }
  }

  private static void negate(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = -a[i];
    }
  }

  private static void abs(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void sqrt(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void min(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  private static void max(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  private static void choose(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] > 0 ? b[i] : c[i];
    }
  }
}
