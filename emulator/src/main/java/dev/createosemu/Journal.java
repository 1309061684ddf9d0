package dev.createosemu;

import java.util.List;

/**
 * The newest requests to the API and to public URLs, in order of arrival.
 *
 * @param requests oldest first
 * @param dropped how many older ones were let go to keep within the journal's bounds
 */
public record Journal(List<RecordedRequest> requests, long dropped) {
  /** Copies the requests. */
  public Journal {
    requests = List.copyOf(requests);
  }
}
