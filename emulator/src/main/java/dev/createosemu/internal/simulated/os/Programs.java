package dev.createosemu.internal.simulated.os;

import dev.createosemu.CommandStub;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code behind the executables of an image. */
public interface Programs {
  /** Returns the emulation of a program for these arguments, or null if there is none. */
  @Nullable Program emulate(String name, List<String> arguments);

  Program play(CommandStub stub);
}
