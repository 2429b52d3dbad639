package mdt.integration.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.codeUnits;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.lang.ArchCondition;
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
      inCore(
          checkout,
          noClasses().should().dependOnClassesThat().resideInAPackage("mdt.api.standard.."));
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
      inCore(
          checkout,
          noClasses()
              .that()
              .resideInAPackage(reference)
              .should()
              .dependOnClassesThat(
                  resideInAPackage("mdt.core..").and(not(resideInAPackage(reference)))));
    }
  },

  THE_STAGES_COME_IN_ORDER {
    @Override
    void check(Checkout checkout) {
      inCore(checkout, classes().should(Stages.useOnlyEarlierStages()));
    }
  },

  // The adapters are the released entry points, which take a Language and make a Theory of it.
  THE_KERNEL_USES_ONLY_TERMS_RULES_AND_STATEMENTS {
    @Override
    void check(Checkout checkout) {
      DescribedPredicate<JavaClass> checking =
          resideInAPackage("mdt.core.kernel..")
              .and(not(nameMatching(".*\\.(Kernel|Proved|Functions|Equations)")));
      inCore(
          checkout,
          classes()
              .that(checking)
              .should()
              .onlyDependOnClassesThat(
                  checking.or(
                      resideInAnyPackage(
                          "java..",
                          "org.jspecify..",
                          "mdt.api.syntax",
                          "mdt.api.rule",
                          "mdt.api.proof",
                          "mdt.api.annotation"))));
    }
  },

  ONLY_COMPOSITION_KNOWS_THE_PASSES {
    @Override
    void check(Checkout checkout) {
      ArchRule rule =
          noClasses()
              .that()
              .resideOutsideOfPackages("mdt.core.elaborate..", "mdt.core.compose")
              .should()
              .dependOnClassesThat()
              .resideInAPackage("mdt.core.elaborate..");
      checkout.named(Set.of("mdt-core", "app")::contains).forEach(rule::check);
    }
  },

  // The released entry point, derive.Solver, hands them the one theorem that they need.
  THE_ENGINES_DO_NOT_CALL_THE_PROVER {
    @Override
    void check(Checkout checkout) {
      inCore(
          checkout,
          noClasses()
              .that()
              .resideInAnyPackage("mdt.core.engine..", "mdt.core.eval..")
              .should()
              .dependOnClassesThat()
              .resideInAPackage("mdt.core.prove.."));
    }
  },

  // What a mechanism needs of the prover, its pass says in hints.
  THE_PROVER_KNOWS_NO_MECHANISM {
    @Override
    void check(Checkout checkout) {
      inCore(
          checkout,
          noClasses()
              .that()
              .resideInAPackage("mdt.core.prove..")
              .should()
              .dependOnClassesThat(
                  resideInAnyPackage("mdt.core.rule.entity", "mdt.core.rule.subtyping")
                      .or(
                          nameMatching(
                              "mdt\\.api\\..*\\.(Entity|Invariant|FiniteMap|VariableSort|Binding).*")))
              .orShould()
              .callMethodWhere(
                  describe(
                      "asks about a mechanism",
                      call ->
                          call.getTargetOwner()
                                  .getName()
                                  .matches(".*\\.(Language|Part|Atom|Judgment)")
                              && call.getName()
                                  .matches(
                                      "entities|mention|base|subjects|invariants|functions"))));
    }
  },

  // The released entry point hands the compiler to the machine, which can run without it.
  THE_BYTECODE_COMPILER_IS_A_LEAF {
    @Override
    void check(Checkout checkout) {
      String jit = "mdt.core.engine.jit..";
      inCore(
          checkout,
          noClasses()
              .that()
              .resideInAPackage("mdt.core.engine..")
              .and()
              .resideOutsideOfPackage(jit)
              .should()
              .dependOnClassesThat()
              .resideInAPackage(jit));
    }
  },

  // A chain of instanceof would compile without a new connective, and Formula.match does not.
  FORMULAS_ARE_TAKEN_APART_EXHAUSTIVELY {
    @Override
    void check(Checkout checkout) {
      ArchRule rule =
          codeUnits()
              .should(
                  ArchCondition.from(
                      describe(
                          "test for at most one connective",
                          (JavaCodeUnit method) ->
                              method.getInstanceofChecks().stream()
                                      .map(test -> test.getRawType().getName())
                                      .filter(name -> name.startsWith("mdt.api.rule.Formula$"))
                                      .distinct()
                                      .count()
                                  <= 1)));
      checkout.modules().values().forEach(rule.allowEmptyShould(true)::check);
    }
  };

  private static void inCore(Checkout checkout, ArchRule rule) {
    checkout.named("mdt-core"::equals).forEach(rule::check);
  }

  /** Throws an AssertionError that names each offending dependency. */
  abstract void check(Checkout checkout);
}
