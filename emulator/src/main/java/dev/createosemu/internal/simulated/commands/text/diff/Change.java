package dev.createosemu.internal.simulated.commands.text.diff;

/** Lines of the old file that give way to lines of the new one. Indexes count from 0. */
record Change(int oldStart, int oldEnd, int newStart, int newEnd) {}
