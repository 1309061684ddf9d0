package dev.createosemu.internal.docker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.text.Bytes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Finds the images that sandboxes boot from, and builds the default one on first use. */
public record GuestImages(Engine engine, Consumer<String> progress) {
  private static final String TRIAL =
      "import ctypes, json, select, socket, sys, termios; sys.exit(sys.version_info < (3, 8))";

  /** Ids of images whose Python has been tried in this JVM. */
  private static final Set<String> FIT = ConcurrentHashMap.newKeySet();

  /**
   * An image on the engine.
   *
   * @param environment its {@code ENV}, in byte strings
   */
  public record Image(String id, long sizeBytes, Map<String, String> environment) {}

  /** Returns an image that the user named, or fails with one line that says what to do. */
  public Image named(String name) {
    Image image =
        find(name)
            .orElseThrow(
                () ->
                    new BackendException(
                        "the engine has no image "
                            + name
                            + "; fetch it with: docker pull "
                            + name));
    if (!FIT.contains(image.id)) {
      Engine.Result trial =
          engine.attempt(
              "run",
              "--rm",
              // Podman's socket takes no limit for a limit of one, too few to start reliably.
              "--pids-limit=64",
              "--network",
              "none",
              "--entrypoint",
              "python3",
              image.id,
              "-IS",
              "-c",
              TRIAL);
      if (!trial.succeeded() && !isAboutPython(trial)) {
        throw new BackendException(
            "the engine cannot run the image " + name + ": " + trial.reason());
      }
      if (!trial.succeeded()) {
        throw new BackendException(
            "the image "
                + name
                + " needs python3, 3.8 or newer and with its standard library; install that in"
                + " it, or leave guest_image out ("
                + (trial.reason().isEmpty() ? "it is older" : trial.reason())
                + ")");
      }
      FIT.add(image.id);
    }
    return image;
  }

  /** Builds it if the engine lacks it, trusting these authorities for the downloads. */
  public Image byDefault(String authoritiesPem) {
    String name = GuestRecipe.imageName();
    synchronized (GuestImages.class) {
      if (find(name).isEmpty()) {
        build(name, authoritiesPem);
      }
    }
    return find(name)
        .orElseThrow(() -> new BackendException("the engine has lost the image " + name));
  }

  /** Fails if the engine does not answer, rather than say that it has no such image. */
  private Optional<Image> find(String name) {
    Engine.Result found = engine.attempt("image", "inspect", "--", name);
    if (!found.succeeded()) {
      engine.requireAnswer();
      return Optional.empty();
    }
    JsonNode image = Engine.parse(found.out()).path(0);
    Map<String, String> environment = new LinkedHashMap<>();
    for (JsonNode entry : image.at("/Config/Env")) {
      String[] parts = Bytes.fromText(entry.asText()).split("=", 2);
      environment.put(parts[0], parts.length == 2 ? parts[1] : "");
    }
    return Optional.of(
        new Image(image.path("Id").asText(), image.path("Size").asLong(), environment));
  }

  /** Python's own exit code is 1, and an engine that cannot find it gives its name. */
  private static boolean isAboutPython(Engine.Result trial) {
    return trial.exitCode() == 1 || trial.reason().contains("python3");
  }

  private void build(String name, String authoritiesPem) {
    progress.accept("building the guest image " + name + ", which takes a few minutes, once");
    Process build = engine.start(List.of("build", "--tag", name, "-"));
    CompletableFuture<String> out = relay(build.getInputStream());
    CompletableFuture<String> err = relay(build.getErrorStream());
    try (OutputStream in = build.getOutputStream()) {
      GuestRecipe.write(authoritiesPem, in);
    } catch (IOException endedEarly) {
      // Its exit code tells.
    }
    if (build.onExit().join().exitValue() != 0) {
      throw new BackendException(
          "the guest image could not be built, which needs the internet once; or name your own with"
              + " guest_image ("
              + (err.join().isEmpty() ? out.join() : err.join())
              + ")");
    }
  }

  /** Shows each line, and gives the last. */
  private CompletableFuture<String> relay(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          String last = "";
          try (var lines = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
            for (String line; (line = lines.readLine()) != null; ) {
              progress.accept(line);
              last = line.isBlank() ? last : line;
            }
          } catch (IOException cutShort) {
            // Its exit code tells.
          }
          return last;
        },
        Engine.THREADS);
  }
}
