package org.stencilbook.march;

/** Which loops took a run's steps. */
public enum Engine {
  /** Step by step on vector instructions. */
  VECTOR,
  /** Step by step in plain Java, as without {@code --add-modules jdk.incubator.vector}. */
  PLAIN,
  /** All steps at once by Fourier transform: the scheme's own answer, with its own errors. */
  SPECTRAL
}
