package dev.createosemu.benchmarks;

/** A running peer. */
record Server(int port, Runnable reset, AutoCloseable stop) {}
