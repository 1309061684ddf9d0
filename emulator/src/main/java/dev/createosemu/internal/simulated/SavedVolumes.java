package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.simulated.fs.SimulatedLastFiles;
import dev.createosemu.internal.simulated.fs.Volume;
import dev.createosemu.internal.simulated.os.Kernel;
import java.util.List;
import java.util.stream.Stream;

/** What the simulated back end saves. Each shares its files with the live world. */
sealed interface SavedVolumes extends SavedFiles {
  Stream<Volume.Image> images();

  record OfMachine(List<Volume.Saved> volumes, Kernel.Saved kernel) implements SavedVolumes {
    @Override
    public Stream<Volume.Image> images() {
      return volumes.stream().flatMap(Volume.Saved::images);
    }
  }

  record OfDisk(Volume.Image files, long holeBytes) implements SavedVolumes {
    @Override
    public Stream<Volume.Image> images() {
      return Stream.of(files);
    }
  }

  record OfFolder(Volume.Image files, SharedFolder.Kind kind, String name) implements SavedVolumes {
    @Override
    public Stream<Volume.Image> images() {
      return Stream.of(files);
    }
  }

  record OfLastFiles(List<SimulatedLastFiles.Part> parts) implements SavedVolumes {
    @Override
    public Stream<Volume.Image> images() {
      return parts.stream().map(SimulatedLastFiles.Part::image);
    }
  }
}
