package org.stencilbook;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrl(Scheme.class.getProtectionDomain().getCodeSource().getLocation());

  private static final List<String> LAYERS =
      List.of(
          "org.stencilbook.internal",
          "org.stencilbook.exact..",
          "org.stencilbook.equation..",
          "org.stencilbook.grid..",
          "org.stencilbook.derive..",
          "org.stencilbook.analysis..",
          "org.stencilbook.loops.internal..",
          "org.stencilbook.march..",
          "org.stencilbook",
          "org.stencilbook.table..",
          "org.stencilbook.render..",
          "org.stencilbook.notebook..");

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(LIBRARY);
  }

  @Test
  void eachLayerUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new))
          .check(LIBRARY);
    }
  }

  @Test
  void noPackagesFormACycleAtAnyDepth() {
    slices()
        .matching("org.(**)") // Each package is a slice of its own, and so is the root.
        .should()
        .beFreeOfCycles()
        .check(LIBRARY);
  }

  @Test
  void onlyFourierCallsJTransforms() {
    // Its long transforms ignore interrupts, and leave threads that keep the JVM alive.
    noClasses()
        .that()
        .haveNameNotMatching("org\\.stencilbook\\.loops\\.internal\\.Fourier(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.jtransforms..", "pl.edu.icm..")
        .check(LIBRARY);
  }

  @Test
  void heavyLibrariesStayWhereTheyAreNeeded() {
    Map.of(
            "jdk.incubator.vector..", List.of("org.stencilbook.loops.internal.vector.."),
            "tech.tablesaw..", LAYERS.subList(9, 12),
            "org.knowm.xchart..", LAYERS.subList(10, 12),
            "java.awt..", LAYERS.subList(10, 12))
        .forEach(
            (library, homes) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackages(homes.toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(LIBRARY));
  }
}
