package dev.createosemu.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import dev.createosemu.Revision;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.config.Documents;
import dev.createosemu.internal.config.StubReader;
import dev.createosemu.internal.http.route.Routes;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.image.Catalog;
import dev.createosemu.internal.simulated.image.CatalogTest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the docs true. With {@code -Dupdate} it rewrites their generated parts. */
class DocsTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)");
  private static final List<String> OPEN =
      List.of("/healthz", "/readyz", "/swagger.json", "/v1/shapes", "/v1/rootfs", "/v1/hosts");

  @Test
  void commandListIsTheCatalogs() throws IOException {
    var text = new StringBuilder();
    for (CommandSet set : Catalog.SETS) {
      text.append("\n## " + set.title() + "\n\n| Command | Options |\n|---|---|\n");
      for (String name :
          CatalogTest.programsOfAllImages().filter(each -> set.create(each) != null).toList()) {
        List<String> options =
            set.create(name) instanceof Command command ? command.options().describe() : List.of();
        String shown = String.join(" ", options.stream().map(each -> "`" + each + "`").toList());
        text.append("| `" + name + "` | " + shown + " |\n");
      }
    }
    checkGenerated("docs/commands.md", "commands", text + "\n");
  }

  @Test
  void routeTableIsTheRouters() throws IOException {
    var text = new StringBuilder("\n| Route | Needs | Only in |\n|---|---|---|\n");
    List<String> routes =
        Stream.of(Revision.values())
            .flatMap(revision -> Routes.of(revision).routes().stream())
            .distinct()
            .sorted(Comparator.comparing(DocsTest::pathOf))
            .toList();
    for (String route : routes) {
      List<Revision> serving =
          Stream.of(Revision.values())
              .filter(each -> Routes.of(each).routes().contains(route))
              .toList();
      var match = Routes.of(serving.get(0)).find(route.split(" ", 2)[0], pathOf(route));
      boolean takesTokens = match.handler().admitsTokens() && !route.contains("/access-token");
      String needs =
          OPEN.contains(pathOf(route)) ? "Nothing" : takesTokens ? "A key or a token" : "A key";
      text.append(
          "| `%s` | %s | %s |\n"
              .formatted(route, needs, serving.size() == 1 ? serving.get(0) : ""));
    }
    checkGenerated("docs/fidelity.md", "routes", text + "\n");
  }

  @Test
  void readmesTestIsOneThatTheBuildRuns() throws IOException {
    Path source = ROOT.resolve("junit-extension/src/test/java/example/QuickStartTest.java");

    assertThat(Files.readString(source)).endsWith(example("README.md", "java"));
  }

  @Test
  void readmesOtherTestsAreInThePackagesSuites() throws IOException {
    assertThat(Files.readString(ROOT.resolve("integrations/pytest/tests/test_quick_start.py")))
        .containsIgnoringWhitespaces(example("README.md", "python"));
    assertThat(ROOT.resolve("integrations/node/test/vitest/quick-start.test.mts"))
        .hasContent(example("README.md", "ts"));
  }

  @Test
  void testingGuideIsWhatTheBuildRuns() throws IOException {
    String sources =
        sourcesUnder("junit-extension/src/test/java/example") + sourcesUnder("consumers");

    for (String language : List.of("java", "kotlin")) {
      assertThat(examples("docs/testing.md", language))
          .isNotEmpty()
          .allSatisfy(block -> assertThat(sources).containsIgnoringWhitespaces(block));
    }
    assertThat(Files.readString(ROOT.resolve("consumers/job-runner/pom.xml")))
        .containsIgnoringWhitespaces(
            example("docs/testing.md", "xml").replaceFirst("</dependencies>\\s*$", ""));
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    try (var docs = Files.list(ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(ROOT.resolve("README.md")),
                  docs.filter(it -> it.toString().endsWith(".md")))
              .toList()) {
        for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).exists();
          if (!link.group(2).isEmpty()) {
            assertThat(anchorsOf(target))
                .as("%s in %s", link.group(), page)
                .contains(link.group(2));
          }
        }
      }
    }
  }

  @Test
  void exampleConfigAndStubAreAccepted() throws IOException {
    byte[] config = example("docs/settings.md", "yaml").getBytes(StandardCharsets.UTF_8);
    byte[] stub = example("docs/stubs.md", "json").getBytes(StandardCharsets.UTF_8);

    Settings settings = new ConfigFile("example", config).over(Settings.defaults());

    assertThat(settings.budget(Budget.STORED_BYTES)).isEqualTo(2L << 30);
    assertThat(StubReader.command(Documents.ofRequest(stub)).steps()).hasSize(3);
  }

  private static String sourcesUnder(String folder) throws IOException {
    var text = new StringBuilder();
    try (var files = Files.walk(ROOT.resolve(folder))) {
      for (Path file : files.filter(it -> it.toString().matches(".*\\.(java|kt)")).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  private static String pathOf(String route) {
    return route.split(" ", 2)[1];
  }

  private static String example(String page, String language) throws IOException {
    return examples(page, language).get(0);
  }

  private static List<String> examples(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }

  private static void checkGenerated(String page, String part, String expected) throws IOException {
    String text = Files.readString(ROOT.resolve(page));
    String marker = "<!-- generated: " + part + " -->\n";
    int start = text.indexOf(marker) + marker.length();
    int end = text.indexOf("<!-- end -->", start);
    if (System.getProperty("update") == null) {
      assertThat(text.substring(start, end))
          .as("%s; rewrite it with -Dupdate", page)
          .isEqualTo(expected);
    } else {
      Files.writeString(
          ROOT.resolve(page), text.substring(0, start) + expected + text.substring(end));
    }
  }
}
