package dev.createosemu.internal.http.api;

/**
 * The code of an API route. It runs inside the world, reads the request and makes one domain call.
 */
@FunctionalInterface
public interface Handler {
  Reply handle(Call call);
}
