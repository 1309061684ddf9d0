package dev.createosemu.junit;

import dev.createosemu.internal.shared.Explorer;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * Takes the place of {@code @Test}. The test runs once cleanly, and then once for each point at
 * which the service could have failed it. An exception is a fair answer to a fault. A leak,
 * repeated work, a wrong result or a hang fails that run.
 *
 * <p>Each run has a new world, with the settings of a {@link CreateOsEmulator} or a {@link
 * CreateOsExtension} if there is one. The test and its {@code @AfterEach} methods run on threads of
 * their own, so that a hang can be stopped.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@TestTemplate
@Execution(ExecutionMode.SAME_THREAD)
@ExtendWith(ExplorationExtension.class)
public @interface ExploreFailures {
  /** 1, or 2 to also fail the requests that the first fault caused, such as a retry. */
  int depth() default 1;

  /** How many runs may follow the clean one. A last, skipped test names what this left out. */
  int maxRuns() default Explorer.USUAL_MAX_RUNS;

  /**
   * Runs only the points whose names hold one of these, as whole words; {@code *} stands for any
   * text. One that matches no point fails the test.
   */
  String[] only() default {};

  /** Leaves out the points that match one of these, as for {@link #only}. */
  String[] except() default {};

  /** Whether a command that ran more often in a sandbox than in the clean run is a finding. */
  boolean repeatedCommands() default false;

  /** After how many seconds a run hangs. By default that depends on what its requests show. */
  int hangSeconds() default 0;
}
