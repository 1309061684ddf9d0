package dev.createosemu.internal.simulated.fs;

/** Hears of the files that a process does not find. Paths are absolute, but not normalized. */
public interface LookupListener {
  void missed(String path);

  /** Says that the file which was just missed is to be made, whether or not that is permitted. */
  void creating(String path);
}
