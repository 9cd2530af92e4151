package org.stencilbook.render.internal.code;

/** Fortran, Python and Julia, in which a stencil is a sum of circular shifts of the whole array. */
public final class ArraySource {
  private static final String FORTRAN =
      """
      %1$s
      module %2$s_module
        use, intrinsic :: iso_fortran_env, only: dp => real64
        implicit none
        private
        public :: %2$s

      %3$s

      contains

        subroutine %2$s(u, steps)
          real(dp), intent(inout) :: u(%4$s)
          integer, intent(in) :: steps
          real(dp), allocatable :: old(%4$s)
          integer :: step, k

          allocate(old, mold=u)
          do step = 1, steps
      %5$s
          end do
      %6$s  end subroutine %2$s
      end module %2$s_module
      """;

  private static final String FORTRAN_STAGE =
      """
            old = u
            u = 0
            do k = %2$s, %3$s
              u = u + w%1$s(k) * cshift(old, k, dim=%4$s)
            end do\
      """;

  private static final String PYTHON =
      """
      %1$s
      import numpy as np


      def %2$s(u, steps):
      %3$s
          u = np.array(u, dtype=np.float64)
          if u.ndim != %4$s:
              raise ValueError(f"u must be %4$s-dimensional, but has the shape {u.shape}")
          for _ in range(steps):
      %5$s
          return u%6$s
      """;

  private static final String JULIA =
      """
      %1$s
      function %2$s(u0::AbstractArray{<:Real,%3$s}, steps::Integer)
      %4$s
          u = Float64.(u0)
          for _ in 1:steps
      %5$s
          end
          return u%6$s
      end
      """;

  private ArraySource() {}

  /** A Fortran 2008 module with one subroutine. */
  public static String fortran(Export step) {
    String usage =
        "call %s(u, steps) takes so many steps in place on the periodic field u(%s)."
            .formatted(step.name(), Export.axes(step.dimensions(), "#", ", "));
    return FORTRAN.formatted(
        step.comment("!", usage),
        step.name(),
        step.eachStage(
            s ->
                "  real(dp), parameter :: w%s(%s:%s) = [ &\n    %s]"
                    .formatted(
                        Export.letter(s.axis()),
                        s.first(),
                        s.last(),
                        Export.literals(s, "_dp", " &\n    "))),
        Export.axes(step.dimensions(), ":", ", "),
        step.eachStage(
            s ->
                FORTRAN_STAGE.formatted(
                    Export.letter(s.axis()), s.first(), s.last(), s.axis() + 1)),
        step.growth() == 0
            ? ""
            : "    u = u * exp(%s_dp * steps)\n".formatted(Export.literal(step.growth())));
  }

  /** A Python function on a NumPy array. */
  public static String python(Export step) {
    String usage =
        "%s(u, steps) returns the periodic field %s after so many steps."
            .formatted(step.name(), numpyIndex(step));
    return PYTHON.formatted(
        step.comment("#", usage),
        step.name(),
        weightLists(step),
        step.dimensions(),
        step.eachStage(
            s ->
                "        u = sum(w * np.roll(u, -k, axis=%s) for k, w in enumerate(w%s, start=%s))"
                    .formatted(
                        step.dimensions() - 1 - s.axis(), Export.letter(s.axis()), s.first())),
        step.growth() == 0 ? "" : " * np.exp(%s * steps)".formatted(Export.literal(step.growth())));
  }

  /** A Julia function on an array. */
  public static String julia(Export step) {
    int n = step.dimensions();
    String usage =
        "%s(u, steps) returns the periodic field u[%s] after so many steps."
            .formatted(step.name(), Export.axes(n, "#", ", "));
    return JULIA.formatted(
        step.comment("#", usage),
        step.name(),
        n,
        weightLists(step),
        step.eachStage(
            s ->
                "        u = sum(w .* circshift(u, (%s-k,)) for (k, w) in zip(%s:%s, w%s))"
                    .formatted(
                        "0, ".repeat(s.axis()), s.first(), s.last(), Export.letter(s.axis()))),
        step.growth() == 0 ? "" : " .* exp(%s * steps)".formatted(Export.literal(step.growth())));
  }

  /** NumPy's last index runs fastest, as our x does. */
  static String numpyIndex(Export step) {
    return "u[" + new StringBuilder(Export.axes(step.dimensions(), "#", " ,")).reverse() + "]";
  }

  /** Python and Julia write these alike. */
  private static String weightLists(Export step) {
    return step.eachStage(
        s ->
            "    w%s = [  # offsets %s..%s\n        %s,\n    ]"
                .formatted(
                    Export.letter(s.axis()),
                    s.first(),
                    s.last(),
                    Export.literals(s, "", "\n        ")));
  }
}
