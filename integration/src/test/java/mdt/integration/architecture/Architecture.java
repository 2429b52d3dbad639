package mdt.integration.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchRule;
import java.util.HashSet;
import java.util.Set;
import mdt.testkit.Independence;

/** The rules that every checkout obeys. */
enum Architecture {
  FEATURES_USE_ONLY_THE_API {
    @Override
    void check(Checkout checkout) {
      checkout.features().forEach(Independence::check);
    }
  },

  CORE_AND_APP_USE_NO_FEATURE {
    @Override
    void check(Checkout checkout) {
      Set<String> features = new HashSet<>();
      checkout.features().forEach(own -> own.forEach(type -> features.add(type.getName())));
      ArchRule rule =
          noClasses()
              .should()
              .dependOnClassesThat(
                  describe(
                      "belong to a feature",
                      (JavaClass type) -> features.contains(type.getName())));
      checkout.named(Set.of("mdt-api", "mdt-core", "app")::contains).forEach(rule::check);
    }
  },

  CORE_IGNORES_THE_STANDARD_LANGUAGE {
    @Override
    void check(Checkout checkout) {
      ArchRule rule =
          noClasses().should().dependOnClassesThat().resideInAPackage("mdt.api.standard..");
      checkout.named("mdt-core"::equals).forEach(rule::check);
    }
  },

  // Maven forbids cycles between modules. mdt.api itself is a slice, like those below it.
  NO_PACKAGE_CYCLES {
    @Override
    void check(Checkout checkout) {
      checkout
          .modules()
          .values()
          .forEach(slices().matching("(**)").should().beFreeOfCycles()::check);
    }
  },

  // The distribution gives these packages class loaders of their own.
  WHAT_IS_LOADED_ON_DEMAND_IS_NOT_LINKED_TO {
    @Override
    void check(Checkout checkout) {
      String[] onDemand = {"mdt.app.lsp..", "mdt.app.layout..", "org.eclipse.."};
      ArchRule rule =
          noClasses()
              .that()
              .resideOutsideOfPackages(onDemand)
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(onDemand);
      checkout.named("app"::equals).forEach(rule::check);
    }
  },

  // A fault in shared code would be on both sides of the comparison.
  THE_REFERENCE_SHARES_NO_CODE_WITH_THE_ELABORATION {
    @Override
    void check(Checkout checkout) {
      String reference = "mdt.core.elaborate.reference..";
      ArchRule rule =
          noClasses()
              .that()
              .resideInAPackage(reference)
              .should()
              .dependOnClassesThat(
                  resideInAPackage("mdt.core..").and(not(resideInAPackage(reference))));
      checkout.named("mdt-core"::equals).forEach(rule::check);
    }
  },

  KERNEL_USES_NO_AUTOMATION_OR_ENGINE {
    @Override
    void check(Checkout checkout) {
      ArchRule rule =
          noClasses()
              .that()
              .resideInAPackage("mdt.core.kernel..")
              .should()
              .transitivelyDependOnClassesThat()
              .resideInAnyPackage("mdt.core.prove..", "mdt.core.derive..");
      checkout.named("mdt-core"::equals).forEach(rule::check);
    }
  };

  /** Throws an AssertionError that names each offending dependency. */
  abstract void check(Checkout checkout);
}
