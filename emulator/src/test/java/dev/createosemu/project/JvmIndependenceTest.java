package dev.createosemu.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodReference;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.createosemu.Emulator;
import dev.createosemu.internal.simulated.TestGuest;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No output may depend on the JVM's locale, zone, charset or version. Error Prone's {@code
 * DefaultLocale} check reads format strings; these rules forbid what it does not see.
 */
@Isolated("It changes the default locale.")
class JvmIndependenceTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Emulator.class.getProtectionDomain().getCodeSource().getLocation());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.lang.String.to(Lower|Upper)Case\\(\\)",
        "java.util.Locale.getDefault.*",
        "java.text.(Collator|\\w*Format\\w*)\\..*",
        "java.util.\\w*Calendar\\..*",
        "java.time.format.DateTimeFormatter.(ofLocalized.*|ofPattern\\(java.lang.String\\))",
        "java.time.format.DateTimeFormatterBuilder.toFormatter\\(\\)",
        "java.time.\\w+.getDisplayName.*"
      })
  void nothingUsesTheDefaultLocaleOrTheJdksLocaleData(String target) {
    noClasses().should().accessTargetWhere(matches(target)).check(CLASSES);
  }

  @Test
  void noFormatIsHiddenFromTheLinterInAMethodReference() {
    var reference =
        DescribedPredicate.<JavaAccess<?>>describe(
            "a method reference", JavaMethodReference.class::isInstance);

    noClasses()
        .should()
        .accessTargetWhere(
            matches("java.*\\.(format|formatted|printf)\\(.*Object.*").and(reference))
        .check(CLASSES);
  }

  @Test
  void nothingUsesTheDefaultCharset() {
    String targets =
        "java.nio.charset.Charset.defaultCharset.*"
            + "|java.lang.String.(getBytes\\(\\)|<init>\\(\\[B(, int, int)?\\))";

    noClasses().should().accessTargetWhere(matches(targets)).check(CLASSES);
  }

  /** {@code ZipFiles} needs the zone to undo the zip library's own use of it. */
  @Test
  void nothingUsesTheDefaultZone() {
    noClasses()
        .that()
        .doNotHaveSimpleName("ZipFiles")
        .should()
        .accessTargetWhere(
            matches("java.time.\\w+.systemDefault.*|java.util.TimeZone.getDefault.*"))
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.lang.(Double|Float).toString.*",
        "java.(math.BigDecimal|lang.String).valueOf\\((double|float)\\)",
        "java.util.(SplittableRandom|random.\\w+).next(Gaussian|Exponential).*"
      })
  void nothingUsesArithmeticWhoseDigitsVaryBetweenJdks(String target) {
    noClasses().should().accessTargetWhere(matches(target)).check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ar-EG", "tr-TR", "de-DE", "th-TH-u-ca-buddhist-nu-thai"})
  void guestAndItsLibrariesAnswerAlikeInAnyLocale(String tag) {
    String script =
        """
        id; cat /proc/cpuinfo /proc/loadavg; uptime; date; printf '%.2f\\n' 1.5; kill -l int
        dd if=/dev/zero of=f bs=1k count=2; echo TITLE | grep -i title
        zip -q z.zip f; unzip -l z.zip; tar cf t.tar f; tar tvf t.tar
        jq -n '"TITLE title" | ascii_downcase, ascii_upcase, @uri, (1.5 | tostring), (try -. catch .)'
        """;
    Locale usual = Locale.getDefault();
    try {
      assertThat(resultIn(Locale.forLanguageTag(tag), script))
          .isEqualTo(resultIn(Locale.US, script));
    } finally {
      Locale.setDefault(usual);
    }
  }

  private static TestGuest.Result resultIn(Locale locale, String script) {
    Locale.setDefault(locale);
    try (var guest = new TestGuest()) {
      return guest.bash(script);
    }
  }

  private static DescribedPredicate<JavaAccess<?>> matches(String target) {
    return DescribedPredicate.describe(
        "the target matches " + target, access -> access.getTarget().getFullName().matches(target));
  }
}
