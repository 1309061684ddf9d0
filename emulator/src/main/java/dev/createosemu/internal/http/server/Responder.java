package dev.createosemu.internal.http.server;

import java.io.IOException;

/** Answers the requests that reach one port. An exception closes the connection. */
@FunctionalInterface
public interface Responder {
  void respond(Exchange exchange) throws IOException;
}
