package dev.createosemu.internal.http.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandRun;
import dev.createosemu.DesktopInput;
import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.UsageSample;
import dev.createosemu.internal.config.Document;
import dev.createosemu.internal.config.SandboxWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** A sandbox of an emulator in another process. */
record RemoteSandbox(ControlClient control, String id) implements SandboxControl {
  @Override
  public SandboxState state() {
    return control.get(path(""), SandboxState.class);
  }

  @Override
  public boolean hasEnv(String name, String value) {
    return control
        .send("POST " + path("/check-env"), Document.of("name", name).with("value", value))
        .required("matches")
        .asBoolean();
  }

  @Override
  public List<UsageSample> samples() {
    return control.list(path("/samples"), UsageSample.class);
  }

  @Override
  public void offerTraffic(long egressBytes, long ingressBytes) {
    control.send("POST " + path("/traffic"), SandboxWriter.traffic(egressBytes, ingressBytes));
  }

  @Override
  public void pinLoad(Load load) {
    control.send("PUT " + path("/load"), SandboxWriter.load(load));
  }

  @Override
  public void playLoad(LoadProfile profile) {
    control.send("PUT " + path("/load"), SandboxWriter.profile(profile));
  }

  @Override
  public void clearLoad() {
    control.send("DELETE " + path("/load"));
  }

  @Override
  public void vanish() {
    control.send("POST " + path("/vanish"));
  }

  @Override
  public void enterError() {
    control.send("POST " + path("/enter-error"));
  }

  @Override
  public void writeFile(String path, byte[] content) {
    control.send("PUT " + path("/file"), Document.file(path, content));
  }

  @Override
  public Optional<byte[]> readFile(String path) {
    JsonNode content =
        control.send("GET " + path("/file?path=" + encode(path))).get("content_base64");
    return Optional.ofNullable(content).map(text -> Base64.getDecoder().decode(text.asText()));
  }

  @Override
  public List<String> listFiles(String directory) {
    return control.list(path("/files?path=" + encode(directory)), String.class);
  }

  @Override
  public List<CommandRun> commands() {
    return control.list(path("/commands"), CommandRun.class);
  }

  @Override
  public long commandsDropped() {
    return control.get(path("/commands/dropped"), Long.class);
  }

  @Override
  public long commandsOpaque() {
    return control.get(path("/commands/opaque"), Long.class);
  }

  @Override
  public List<DesktopInput> desktopInput() {
    return control.list(path("/desktop-input"), DesktopInput.class);
  }

  @Override
  public String toString() {
    return "sandbox " + id;
  }

  private String path(String rest) {
    return "sandboxes/" + encode(id) + rest;
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }
}
