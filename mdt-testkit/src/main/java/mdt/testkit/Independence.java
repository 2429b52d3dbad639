package mdt.testkit;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import mdt.api.Feature;

/**
 * The ArchUnit rules that keep a feature independent. It may link to mdt's API, but to nothing else
 * of mdt and to no other feature. Its packages may form no cycle.
 */
public final class Independence {
  private Independence() {}

  /**
   * Checks the classes of one feature.
   *
   * @throws AssertionError naming each dependency that breaks a rule
   */
  public static void check(JavaClasses own) {
    Set<String> names = own.stream().map(JavaClass::getName).collect(Collectors.toSet());
    noClasses()
        .should()
        .dependOnClassesThat(
            describe(
                "belong to another feature, or to mdt beyond its API",
                target -> isForeign(target.getBaseComponentType(), names)))
        .check(own);
    slices().matching("(**)").should().beFreeOfCycles().allowEmptyShould(true).check(own);
  }

  /**
   * Checks a feature's package and those below it. Test classes are left out, since they are
   * compiled to another folder.
   */
  static void check(Class<? extends Feature> feature) {
    Location origin = Location.of(feature.getProtectionDomain().getCodeSource().getLocation());
    check(
        new ClassFileImporter()
            .importLocations(List.of(origin))
            .that(describe("are the feature's", type -> isUnder(feature.getPackageName(), type))));
  }

  private static boolean isForeign(JavaClass target, Set<String> own) {
    return !own.contains(target.getName())
        && !isUnder("mdt.api", target)
        && (isUnder("mdt", target) || target.isAssignableTo(Feature.class));
  }

  private static boolean isUnder(String packageName, JavaClass type) {
    return packageName.isEmpty() || type.getName().startsWith(packageName + ".");
  }
}
