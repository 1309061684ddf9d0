package dev.createosemu.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/**
 * Marks tests that run real programs. They need the throwaway engine of {@code .ci/with-docker}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Tag("docker")
@EnabledIfEnvironmentVariable(named = OnDocker.IMAGE_VARIABLE, matches = ".+")
public @interface OnDocker {
  String IMAGE_VARIABLE = "CREATEOS_TEST_GUEST_IMAGE";
}
