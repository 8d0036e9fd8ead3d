package dev.entente.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.entente");

  /** The packages of the modules, in the order in which they may build on each other. */
  private static final List<String> MODULES =
      List.of(
          "runtime",
          "state",
          "compiler",
          "store",
          "templates",
          "xacml",
          "analysis",
          "toolchain",
          "lsp",
          "server",
          "cli");

  @Test
  void aModuleUsesOnlyThoseBeforeIt() {
    for (int i = 0; i + 1 < MODULES.size(); i++) {
      String[] later =
          MODULES.subList(i + 1, MODULES.size()).stream()
              .map(name -> "dev.entente." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("dev.entente." + MODULES.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CODE);
    }
  }

  @Test
  void theRuntimeNeedsNothingButJava() {
    classes()
        .that()
        .resideInAPackage("dev.entente.runtime..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.entente.runtime..", "java..", "org.jspecify..", "")
        .check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "org.antlr.., dev.entente.compiler.parse..",
    "com.palantir.javapoet.., dev.entente.compiler.java.. ..compiler.internal.javasource"
        + " ..compiler.internal.typed.write",
    "freemarker.., dev.entente.templates..",
    "org.ow2.., dev.entente.xacml.pdp..",
    "oasis.., dev.entente.xacml.pdp..",
    "org.eclipse.lsp4j.., dev.entente.lsp..",
    "com.microsoft.z3.., dev.entente.analysis.diff..",
    "org.flywaydb.., dev.entente.store.internal..",
    "java.sql.., dev.entente.store.internal..",
    "org.eclipse.jetty.., dev.entente.server.internal.http..",
    "picocli.., dev.entente.cli.."
  })
  void aLibraryStaysInItsPackage(String library, String homes) {
    noClasses()
        .that()
        .resideOutsideOfPackages(homes.split(" ", -1))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CODE);
  }

  @Test
  void theInterpreterSharesNoStoreOrUpdateLogWithCompiledMachines() {
    noClasses()
        .that()
        .resideInAPackage("..compiler.interpret..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..runtime.internal.store..")
        .check(CODE);
  }

  @Test
  void theCheckOfABundleSharesNoCodeWithTheSpecializer() {
    noClasses()
        .that()
        .resideInAPackage("..analysis.internal.check..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "dev\\.entente\\.compiler\\.(specialize\\..*|policy\\.(internal\\..*|Condition.*|Quantity.*|Witnesses|Knowledge|Policy|Clause|Facts|ObligationExpression.*))")
        .check(CODE);
  }

  @Test
  void onlyTheFrontEndSeesSyntax() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "..compiler",
            "..compiler.parse..",
            "..compiler.syntax..",
            "..compiler.bind..",
            "..lsp.internal.index..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..compiler.syntax..")
        .check(CODE);
  }

  @Test
  void theWorkOfAnOperationNeverCallsTheToolchainsFace() {
    noClasses()
        .that()
        .resideInAPackage("..toolchain.internal..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "dev\\.entente\\.toolchain\\.(Toolchain|Exploration|Generation|LibraryCopy|NewProject"
                + "|OutputFolder|Scenarios|SourceFolder|Verification)")
        .check(CODE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compiler",
        "xacml",
        "runtime.internal",
        "analysis",
        "toolchain.internal",
        "lsp.internal"
      })
  void packagesFormNoCycle(String module) {
    slices()
        .matching(
            "dev.entente."
                + module
                + (module.equals("analysis") || module.equals("xacml") ? ".(**)" : ".(*).."))
        .should()
        .beFreeOfCycles()
        .check(CODE);
  }
}
