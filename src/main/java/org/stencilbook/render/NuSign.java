package org.stencilbook.render;

import java.util.List;
import java.util.Optional;
import org.stencilbook.Scheme;
import org.stencilbook.internal.Numbers;

/** Spots a ν that no forward step of the equation has, such as 0.8 for a wave that moves right. */
final class NuSign {
  private NuSign() {}

  /** The fault and the way out, for the first of these one-term schemes that ν does not suit. */
  static Optional<String> fault(double nu, List<Scheme> schemes) {
    return schemes.stream()
        .filter(scheme -> scheme.stability().sign() * nu < 0)
        .findFirst()
        .map(
            scheme ->
                "ν = %s has the wrong sign for %s: ν = a Δt / Δx^m for u_t = a ∂^m u. Use %s."
                    .formatted(Numbers.brief(nu), scheme.equation(), Numbers.brief(-nu)));
  }
}
