package dev.createosemu.internal.control.journal;

import dev.createosemu.Journal;
import java.util.List;

/** As a {@link Journal}, with each request in both its forms. */
public record ObservedJournal(List<ObservedRequest> requests, long dropped) {
  public Journal shown() {
    return new Journal(requests.stream().map(ObservedRequest::shown).toList(), dropped);
  }
}
