package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.createosemu.DesktopInput;
import dev.createosemu.DesktopInput.Kind;
import dev.createosemu.testing.Api;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComputerTest {
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create("'rootfs':'desktop:1'");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          POST /computer/mouse/move | {'x':5,'y':5}
          POST /computer/keyboard/type | {'text':'hello'}
          PUT /computer/clipboard | {'text':'hello'}
          POST /computer/launch | {'application':'thunar'}
          """)
  void screenshotShowsEachChange(String call, String body) throws IOException {
    int[] before = pixels(screenshot(""));
    assertThat(pixels(screenshot(""))).isEqualTo(before);

    box.call(call, body).data();

    assertThat(pixels(screenshot(""))).isNotEqualTo(before);
  }

  @Test
  void rectangleIsThatPartOfTheScreenCutAtItsEdge() throws IOException {
    box.call("POST /computer/launch", "{'application':'xfce4-terminal'}").data();

    assertThat(pixels(screenshot("?x=90&y=95&width=2000&height=2000")))
        .isEqualTo(pixels(screenshot("").getSubimage(90, 95, 1190, 705)));
    assertThat(box.call("GET /computer/screenshot?x=1280&y=0&width=1&height=1").status())
        .isEqualTo(409);
  }

  @Test
  void acceptedInputCanBeReadBackAfterTheSandboxIsGone() {
    box.call("POST /computer/mouse/click", "{'x':9000,'y':7,'count':2}").data();
    box.call("POST /computer/mouse/click", "{'count':11}");
    box.call("POST /computer/keyboard/press", "{'keys':['ctrl','c']}").data();
    box.call("DELETE");
    api.advance(1);

    assertThat(api.emulator().sandbox(box.id()).desktopInput())
        .extracting(DesktopInput::kind, DesktopInput::x, DesktopInput::value, DesktopInput::count)
        .containsExactly(tuple(Kind.CLICK, 1279, "left", 2), tuple(Kind.PRESS, 1279, "ctrl+c", 1));
  }

  @Test
  void textThatTakesOverFifteenSecondsToTypeIsRefused() {
    String call = "POST /computer/keyboard/type";

    assertThat(box.call(call, "{'text':'" + "a".repeat(600) + "'}").status()).isEqualTo(200);
    assertThat(box.call(call, "{'text':'" + "a".repeat(601) + "'}").status()).isEqualTo(409);
  }

  private BufferedImage screenshot(String query) throws IOException {
    return ImageIO.read(
        new ByteArrayInputStream(box.call("GET /computer/screenshot" + query).bytes()));
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
