package dev.createosemu.junit;

import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Revision;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives each test an {@link Emulator} of its own, and closes it afterwards. Declare a parameter of
 * that type on the test, its constructor, or a {@code @BeforeEach} or {@code @AfterEach} method.
 * The annotation nearest to the test decides the settings.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(EmulatorResolver.class)
public @interface CreateOsEmulator {
  /** Which edition of the API is served. */
  Revision revision() default Revision.V2026_06;

  /** How time passes. */
  ClockMode clock() default ClockMode.AUTO;
}
