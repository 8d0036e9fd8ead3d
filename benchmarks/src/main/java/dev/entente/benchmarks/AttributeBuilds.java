package dev.entente.benchmarks;

import static dev.entente.benchmarks.Suite.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Builds of long chains of attribute rules, beside that of the stroke study. */
final class AttributeBuilds {
  private static final List<String> OF_SUBJECT =
      List.of("Role", "Unit", "Site", "Grade", "Employer");
  private static final List<String> OF_RESOURCE =
      List.of("Kind", "HomeUnit", "HomeSite", "Stage", "Label");
  private static final List<String> RELATIONS =
      List.of(
          "(s memberof Readers(r)) = true",
          "Unit(s) != undef and Unit(s) = HomeUnit(r)",
          "Site(s) != undef and Site(s) = HomeSite(r)",
          "true",
          "true");
  private static final List<String> ACTIONS = List.of("view", "search", "send", "edit");

  private final Random random = new Random(1);

  private AttributeBuilds() {}

  static void measure() throws IOException, InterruptedException {
    double stroke = build(Workloads.ROOT.resolve("samples/stroke/ibac.casm"));
    print("%nbuild of the stroke study: {} s", stroke);
    for (int rules : List.of(30, 300)) {
      double seconds =
          build(
              Files.writeString(
                  Workloads.WORK.resolve("attributes.casm"),
                  new AttributeBuilds().specification(rules)));
      print(
          "build of %s attribute rules: {} s; {} times as long", rules, seconds, seconds / stroke);
    }
  }

  private static double build(Path file) throws IOException, InterruptedException {
    return Processes.seconds(
        Workloads.ENTENTE, "build", file, "--out", Workloads.WORK.resolve("attributes"));
  }

  private String specification(int rules) {
    StringBuilder text =
        new StringBuilder(
            """
            CoreASM Attributes use Standard init Start
            enum Effect = {permit, deny, notapplicable}
            enum Action = {view, search, send, edit}
            rule Start = program(self) := undef
            /** @attribute resource */ function Readers : STRING -> SET /* of STRING */
            """);
    OF_SUBJECT.forEach(name -> text.append(declaration("subject", name)));
    OF_RESOURCE.forEach(name -> text.append(declaration("resource", name)));
    text.append(
        "/** @decision */ rule Decide(s /* : STRING */, c, r /* : STRING */, a /* : Action */)"
            + " =\n");
    for (int rule = 0; rule < rules; rule++) {
      text.append(
          "if a memberof {%s} and %s and %s and %s then result := permit else\n"
              .formatted(
                  String.join(", ", few(ACTIONS)),
                  tests(OF_SUBJECT, "s"),
                  tests(OF_RESOURCE, "r"),
                  RELATIONS.get(random.nextInt(RELATIONS.size()))));
    }
    return text + "result := deny\n";
  }

  private static String declaration(String category, String name) {
    return "/** @attribute %s */ function %s : STRING -> STRING\n".formatted(category, name);
  }

  private String tests(List<String> attributes, String bearer) {
    List<String> tests = new ArrayList<>();
    for (String name : few(attributes)) {
      List<String> values =
          IntStream.range(0, 12).mapToObj(number -> '"' + name + number + '"').toList();
      tests.add(
          "(%s(%s) memberof {%s}) = true".formatted(name, bearer, String.join(", ", few(values))));
    }
    return String.join(" and ", tests);
  }

  /** One or two different ones. */
  private List<String> few(List<String> all) {
    return random
        .ints(0, all.size())
        .distinct()
        .limit(1L + random.nextInt(2))
        .mapToObj(all::get)
        .toList();
  }
}
