package dev.createosemu.internal.http.remote;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.internal.config.Document;
import dev.createosemu.internal.http.control.ControlApi;
import dev.createosemu.internal.http.json.Json;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;

/** Calls control routes such as {@code GET clock}, and throws what their twins in Java throw. */
final class ControlClient {
  /** Java 17's client cannot be closed, so all share one. */
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .connectTimeout(Duration.ofSeconds(10))
          .build();

  private final URI baseUri;
  private final String token;
  private volatile boolean closed;

  ControlClient(URI baseUri, String token) {
    this.baseUri = baseUri;
    this.token = token;
  }

  <T> T get(String path, Class<T> type) {
    return ControlJson.MAPPER.convertValue(send("GET " + path), type);
  }

  <T> List<T> list(String path, Class<T> itemType) {
    JavaType type =
        ControlJson.MAPPER.getTypeFactory().constructCollectionType(List.class, itemType);
    return List.copyOf(ControlJson.MAPPER.<List<T>>convertValue(send("GET " + path), type));
  }

  JsonNode send(String route) {
    return send(route, new Document());
  }

  JsonNode send(String route, Document body) {
    return sendAs("", route, body);
  }

  JsonNode sendAs(String apiKey, String route, Document body) {
    if (closed) {
      throw new IllegalStateException("the emulator is closed");
    }
    try {
      return dataOf(HTTP.send(request(apiKey, route, body), BodyHandlers.ofByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException("no emulator answers at " + baseUri + ": " + e, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(new InterruptedIOException(route));
    }
  }

  void close() {
    closed = true;
  }

  private HttpRequest request(String apiKey, String route, Document body) {
    String[] parts = route.split(" ", 2);
    byte[] json = body.toMap().isEmpty() ? new byte[0] : Json.toBytes(body.toMap());
    return HttpRequest.newBuilder(URI.create(baseUri + ControlApi.PREFIX + parts[1]))
        .method(parts[0], BodyPublishers.ofByteArray(json))
        .headers(
            "Content-Type", "application/json", ControlApi.TOKEN_HEADER, token, "X-Api-Key", apiKey)
        .build();
  }

  private static JsonNode dataOf(HttpResponse<byte[]> reply) throws IOException {
    JsonNode envelope = ControlJson.MAPPER.readTree(reply.body());
    String message = envelope.path(envelope.has("message") ? "message" : "data").asText();
    if (message.isEmpty()) {
      message =
          reply.uri()
              + " answered "
              + reply.statusCode()
              + "; give the emulator's URL without /v1 or any other path but a world's";
    }
    return switch (reply.statusCode()) {
      case 200 -> envelope.required("data");
      case 400, 401, 404, 413 -> throw new IllegalArgumentException(message);
      default -> throw new IllegalStateException(message);
    };
  }
}
