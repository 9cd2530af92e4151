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

  void run(Memory.Worker worker, int[] table, int from, int begin, int end) {
    int n = end - begin;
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
        Arrays.fill(out, 0, n, worker.numbers[table[first]]);
      } else if (kind == Code.Kind.LOAD) {
        int start = (from & table[first + 1]) + table[first + 2] + begin;
        System.arraycopy(worker.arrays[table[first]], start, out, 0, n);
      } else if (kind == Code.Kind.STORE) {
        int place = code.operand(i, 1);
        int start = (from & table[place + 1]) + table[place + 2] + begin;
        System.arraycopy(rows[register[first]], 0, worker.arrays[table[place]], start, n);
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
          default -> other(kind, a, b, c, out, n);
        }
      }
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

  private static void other(
      Code.Kind kind, double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] =
          switch (kind) {
            case NEGATE -> -a[i];
            case ABS -> Math.abs(a[i]);
            case SQRT -> Math.sqrt(a[i]);
            case MIN -> Math.min(a[i], b[i]);
            case MAX -> Math.max(a[i], b[i]);
            default -> a[i] > 0 ? b[i] : c[i];
          };
    }
  }
}
