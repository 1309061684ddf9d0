package dev.createosemu.internal.simulated.commands.net.http;

import dev.createosemu.internal.wire.HttpHead;

/** A reply whose head has arrived. */
public interface Response extends AutoCloseable {
  HttpHead head();

  int status();

  /** Receives the body into a descriptor, and returns its size. */
  long writeBodyTo(int fd);

  @Override
  void close();
}
