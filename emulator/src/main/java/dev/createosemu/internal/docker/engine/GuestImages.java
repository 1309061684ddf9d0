package dev.createosemu.internal.docker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.List;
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

  /** An image on the engine. */
  public record Image(String id, long sizeBytes) {}

  /** Returns an image that the user named, or fails with one line that says what to do. */
  public Image named(String name) {
    Image image =
        find(name)
            .orElseThrow(
                () ->
                    new EngineException(
                        "the engine has no image "
                            + name
                            + "; fetch it with: docker pull "
                            + name));
    if (!FIT.contains(image.id)) {
      Engine.Result trial =
          engine.attempt(
              "run",
              "--rm",
              "--network",
              "none",
              "--entrypoint",
              "python3",
              image.id,
              "-IS",
              "-c",
              TRIAL);
      if (!trial.succeeded()) {
        throw new EngineException(
            "the image "
                + name
                + " needs python3, 3.8 or newer and with its standard library; install that in"
                + " it, or leave guest_image out ("
                + trial.err().lines().reduce((a, b) -> b).orElse("it is older")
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
        .orElseThrow(() -> new EngineException("the engine has lost the image " + name));
  }

  public Optional<Image> find(String name) {
    Engine.Result found =
        engine.attempt("image", "inspect", "--format", "{{.Id}} {{.Size}}", "--", name);
    String[] words = found.out().split(" ", -1);
    return found.succeeded() && words.length == 2
        ? Optional.of(new Image(words[0], Long.parseLong(words[1])))
        : Optional.empty();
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
      throw new EngineException(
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
