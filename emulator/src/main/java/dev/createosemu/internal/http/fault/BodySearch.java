package dev.createosemu.internal.http.fault;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.createosemu.internal.http.gate.BodyGates;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Looks for a fault's text in a request's body, however the client has encoded it. */
record BodySearch(Exchange exchange) {
  /** So much of an upload, or of a request to a public URL, is held to be searched. */
  static final int MOST_BYTES = 1 << 20;

  private static final JsonFactory JSON = new JsonFactory();

  boolean contains(String text) {
    String body = new String(decodedBody(), StandardCharsets.UTF_8);
    return body.contains(text) || hasStringWith(text, body);
  }

  private byte[] decodedBody() {
    try {
      return BodyGates.decode(exchange.startOfBody(), exchange);
    } catch (Refusal tooLarge) {
      return exchange.startOfBody();
    }
  }

  /** Go escapes the characters of HTML, and Python all that is not ASCII. */
  private static boolean hasStringWith(String text, String body) {
    try (JsonParser parser = JSON.createParser(body)) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token == JsonToken.VALUE_STRING && parser.getText().contains(text)) {
          return true;
        }
      }
      return false;
    } catch (IOException notJson) {
      return false;
    }
  }
}
