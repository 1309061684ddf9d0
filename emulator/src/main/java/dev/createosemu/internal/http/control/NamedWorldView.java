package dev.createosemu.internal.http.control;

/** How a client reaches a named world. */
public record NamedWorldView(String name, String baseUrl, String apiKey) {}
