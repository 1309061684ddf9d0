package dev.createosemu.internal.simulated.shell.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import dev.createosemu.internal.text.Bytes;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineEditorTest {
  private static final Map<String, String> KEYS =
      Map.of(
          "Up", "\033[A", "Down", "\033[B", "Right", "\033[C", "Left", "\033[D", "Home", "\033[H",
          "End", "\033OF", "Del", "\033[3~", "Back", "\177", "Esc", "\033", "Enter", "\r");

  @AutoClose private final TestGuest guest = new TestGuest();

  private final TestGuest.Session shell =
      guest.openTerminal("env", "PS1=\\[\\e[32m\\]$\\[\\e[0m\\] ", "bash", "--norc");

  private final Screen screen = new Screen();

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
          ac<Left>b                             = ab|c
          ac<Left><Left><Left><Right>b          = ab|c
          bc<Home>a<End>d                       = abcd|
          bc<^A>a<^E>d<^B><^B><^F>              = abc|d
          abc<Home><Del><^D>                    = |c
          abc<Left><Back><^H><Back>             = |c
          one two<Left><Left><^K>               = one t|
          one two<Left><Left><^U>               = |wo
          one /a/b  <^W>                        = one |
          one /a/b<Esc><Back>                   = one /a/|
          one two<Esc>b<Esc>[1;5D<Esc>f<Esc>d   = one|
          a b c<^W><^W><Home><^Y>               = b c|a
          né€<Left><Back>ü                      = nü|€
          a<Esc>[15~b                           = ab|
          a<^V><^A>b<Left><Left>                = a|^Ab
          """)
  void keysEditTheLineHoweverTheirBytesAreSplit(String keys, String line) {
    assertThat(type(keys)).isEqualTo("$ " + line);

    type("<End><^U>");
    bytesOf(keys).chars().forEach(each -> screen.take(shell.type(String.valueOf((char) each))));
    assertThat(screen).hasToString("$ " + line);
  }

  @Test
  void whatRunsIsWhatIsShown() {
    type("echo >f ac<Left>b<Enter>");

    assertThat(guest.bash("cat f").stdout()).isEqualTo("abc\n");
  }

  @Test
  void upAndDownWalkTheHistoryAndKeepTheNewLine() {
    type(": one<Enter><Enter>: second<Enter><^L>new");

    assertThat(type("<Up>")).isEqualTo("$ : second|");
    assertThat(type("<Up><Up>")).isEqualTo("$ : one|");
    assertThat(type("<Down><Down><Down>")).isEqualTo("$ new|");
  }

  @Test
  void commandOfSeveralLinesIsRecalledWhole() {
    type("for i in 1 2; do<Enter>echo $i; done<Enter><^L>");

    assertThat(type("<Up><Home><Enter>")).isEqualTo("$ for i in 1 2; do\necho $i; done\n1\n2\n$ |");
  }

  @Test
  void historyFollowsItsVariables() {
    type("HISTCONTROL=ignoreboth HISTSIZE=2<Enter>: a<Enter>: b<Enter>: b<Enter> : c<Enter><^L>");

    assertThat(type("<Up><Up><Up>")).isEqualTo("$ : a|");
  }

  @Test
  void lineLongerThanTheScreenIsEditedAcrossItsRows() {
    String full = "x".repeat(78);

    assertThat(type(full)).isEqualTo("$ " + full + "\n|");
    assertThat(type("yz<Home>a")).isEqualTo("$ a|" + full.substring(1) + "\nxyz");
    assertThat(type("<^K>")).isEqualTo("$ a|");
  }

  @Test
  void lineThatFillsItsRowLeavesNoEmptyOne() {
    assertThat(type(":" + " ".repeat(76) + "x<Enter>")).endsWith("x\n$ |");
  }

  @Test
  void screenAfterAnyEditsIsAsIfDrawnAnew() {
    String[] keys = {
      "<Left>",
      "<Right>",
      "<Home>",
      "<End>",
      "<Back>",
      "<Del>",
      "<^W>",
      "<^K>",
      "<^Y>",
      "<Up>",
      "<Down>",
      "é",
      "x",
      " ",
      "w".repeat(39),
      "<Esc>[200~a\nb<Esc>[201~"
    };
    var random = new Random(1);
    type(": " + "h".repeat(170) + "<Enter><^L>");

    for (int i = 0; i < 1000; i++) {
      String edited = type(keys[random.nextInt(keys.length)]);
      assertThat(type("<^L>")).isEqualTo(edited);
    }
  }

  @Test
  void wideCharactersTakeTwoColumnsAndAccentsNone() {
    shell.type(Bytes.fromText("漢e\u0301"));

    assertThat(shell.type(bytesOf("<Left>"))).isEqualTo("\b");
    assertThat(shell.type(bytesOf("<Left>"))).isEqualTo("\b\b");
  }

  @Test
  void lineMayBeLongerThanTheTerminalsOwn() {
    assertThat(type("wc -c <<< " + "x".repeat(20_000) + "<Enter>")).endsWith("\n20001\n$ |");
  }

  @Test
  void interruptDropsTheLine() {
    type("echo no<Home>");

    assertThat(type("<^C>")).isEqualTo("$ echo no^C\n$ |");
  }

  @Test
  void keyThatIsNotEmulatedIsReported() {
    assertThat(type("ec<Left><^I>")).isEqualTo("$ ec\n$ e|c");
    assertThat(shell.tree().gaps())
        .containsExactly("bash: Tab at a prompt is not supported by the emulator");
  }

  @Test
  void withoutEchoTheLineIsEditedUnseen() {
    type("stty -echo<Enter>");

    assertThat(shell.type(bytesOf("echo ac<Left>b<Enter>"))).startsWith("abc\r\n");
  }

  @ParameterizedTest
  @CsvSource({
    "head -1 >f, ac<Esc>[Db",
    "read -r x; echo $x >f, ac<Esc>[Db",
    "read -e x; echo $x >f, abc"
  })
  void programsGetTheKeysAsTypedUnlessTheyAskForEditing(String command, String read) {
    type(command + "<Enter>");
    type("ac<Left>b<Enter>");

    assertThat(guest.bash("cat f").stdout()).isEqualTo(bytesOf(read) + "\n");
  }

  @ParameterizedTest
  @CsvSource({"sh", "bash --noediting", "set +o emacs"})
  void shellWithoutAnEditorTakesAnArrowAsText(String command) {
    type(command + "<Enter>");
    type("echo >f 'a<Left>'<Enter>");

    assertThat(guest.bash("cat f").stdout()).isEqualTo("a\033[D\n");
  }

  @Test
  void keysTypedAheadReachTheProgramAndThenThePrompt() {
    type("cat >f<Enter>one<Enter><^D>echo >>f to<Left>w<Enter>");

    assertThat(guest.bash("cat f").stdout()).isEqualTo("one\ntwo\n");
  }

  @Test
  void clearEmptiesTheScreen() {
    assertThat(type("echo one<Enter>clear<Enter>")).isEqualTo("$ |");
  }

  private String type(String keys) {
    return screen.take(shell.type(bytesOf(keys))).toString();
  }

  private static String bytesOf(String keys) {
    return Pattern.compile("<(\\^?)(\\w+)>")
        .matcher(Bytes.fromText(keys))
        .replaceAll(
            key ->
                Matcher.quoteReplacement(
                    key.group(1).isEmpty()
                        ? KEYS.get(key.group(2))
                        : String.valueOf((char) (key.group(2).charAt(0) - '@'))));
  }
}
