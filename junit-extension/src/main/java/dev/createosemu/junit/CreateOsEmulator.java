package dev.createosemu.junit;

import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Plan;
import dev.createosemu.Revision;
import dev.createosemu.SandboxRuntime;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives each test an {@link Emulator} of its own, and closes it afterwards. It fills parameters of
 * that type, and such fields as are null and not final. Of several around a test, the nearest
 * decides {@link #perClass} and each setting that it gives.
 *
 * <p>The settings are arrays only so that they can be left out: give one value, as in {@code seed =
 * 42}. What is given wins over the config file. {@link CreateOsExtension} takes every other
 * setting.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(AnnotationExtension.class)
public @interface CreateOsEmulator {
  /** Which edition of the API is served; {@link Revision#V2026_06} by default. */
  Revision[] revision() default {};

  /** How time passes; {@link ClockMode#AUTO} by default. */
  ClockMode[] clock() default {};

  /** When the world begins, as in {@code "2026-06-28T12:00:00Z"}; the present by default. */
  String[] clockStart() default {};

  /** Decides ids, names and noise; by default each test draws its own. */
  long[] seed() default {};

  /** The plan of every account; by default nothing is capped. */
  Plan[] plan() default {};

  /** What runs inside each sandbox; {@link SandboxRuntime#SIMULATED} by default. */
  SandboxRuntime[] runtime() default {};

  /** A config file: a path, or {@code classpath:} and the name of a resource. */
  String config() default "";

  /**
   * The path of a recording, which answers the test's commands. With the system property {@code
   * createos.record=true} they run on the docker runtime instead, and the file is written anew.
   * {@code {test}} in it stands for the test's name, so that each test has a file of its own.
   */
  String recording() default "";

  /** Whether the tests of the class, nested ones too, share one world. */
  boolean perClass() default false;
}
