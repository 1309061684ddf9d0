package consumer

import dev.createosemu.ClockMode
import dev.createosemu.Emulator
import dev.createosemu.SandboxSpec
import dev.createosemu.junit.CreateOsEmulator
import dev.createosemu.junit.EmulatorAssertions.assertThat
import java.time.Duration
import org.junit.jupiter.api.Test

@CreateOsEmulator(clock = [ClockMode.MANUAL], seed = [42])
class IdleTest {
  lateinit var emulator: Emulator

  @Test
  fun `an idle sandbox pauses`() {
    val sandbox = emulator.add(SandboxSpec.running().withAutoPause(Duration.ofMinutes(10)))

    emulator.clock().advance(Duration.ofMinutes(12))

    assertThat(sandbox).isPaused()
  }
}
