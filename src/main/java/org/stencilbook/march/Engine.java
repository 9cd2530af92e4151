package org.stencilbook.march;

/** Which loops took a run's steps. */
public enum Engine {
  /**
   * Step by step on the Vector API. That is slow until it is compiled, so for a JVM's first billion
   * multiply-adds the plain loop stands in, with the same bits as a result.
   */
  VECTOR,
  /** Step by step in plain Java, as without {@code --add-modules jdk.incubator.vector}. */
  PLAIN,
  /** All steps at once by Fourier transform: the scheme's own answer, with its own errors. */
  SPECTRAL
}
