package dev.createosemu.internal.control.explore;

import java.util.List;
import java.util.Map;

/**
 * What a run with faults is compared with. It travels with each point, since that run has another
 * world.
 *
 * @param left how many resources of each kind it left
 * @param removed the {@link Leftovers#likenessOf likenesses} of sandboxes of which it left none
 * @param requests how many it sent, by route
 * @param repeats see {@link Duplicates#repeatsIn}
 * @param unemulated how many things it met that are not emulated
 * @param seconds how long it took in real time, if that was given
 */
public record CleanRun(
    Map<String, Long> left,
    List<String> removed,
    Map<String, Long> requests,
    Map<String, Long> repeats,
    long unemulated,
    double seconds) {

  public static CleanRun of(Run run, double seconds) {
    var leftovers = new Leftovers(run);
    return new CleanRun(
        leftovers.countsLeft(),
        leftovers.likenessesRemoved(),
        run.countsByRoute(),
        Duplicates.repeatsIn(run),
        run.world().unemulated().size(),
        seconds);
  }
}
