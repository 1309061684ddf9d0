package dev.createosemu.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.testing.Api;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigMergeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {seed: 1, region: us} | seed: 2 | {seed: 2, region: us}
          rate_limit: true | rate_limit: false | {}
          clock: {mode: manual} | clock: {start: 2027-01-01T00:00:00Z} | clock: {mode: manual, start: 2027-01-01T00:00:00Z}
          budgets: {steps: 5, depth: 6} | budgets: {depth: 7} | budgets: {steps: 5, depth: 7}
          forward: {'a:1': 'b:1'} | forward: {'a:2': 'b:2'} | forward: {'a:1': 'b:1', 'a:2': 'b:2'}
          egress_presets: {'@go': [a], '@npm': [b]} | egress_presets: {'@go': [c]} | egress_presets: {'@go': [a, c], '@npm': [b]}
          faults: [{status: 500}] | faults: [{status: 500}] | faults: [{status: 500}, {status: 500}]
          faults: [{status: 500}] | faults: [] | faults: [{status: 500}]
          stubs: {commands: [{program: a}]} | stubs: {commands: [{program: b}]} | stubs: {commands: [{program: a}, {program: b}]}
          accounts: [{key: a, plan: pro}, {key: b}] | accounts: [{key: c}, {key: a, plan: free}] | accounts: [{key: a, plan: free}, {key: b}, {key: c}]
          catalog: {rootfs: [a, b]} | catalog: {rootfs: [b, c]} | catalog: {rootfs: [a, b, c]}
          """)
  void twoFilesMeanWhatOneWould(String first, String second, String both) {
    assertThat(new String(ConfigFile.contentOf(merged(first, second)), UTF_8))
        .isEqualTo(new String(ConfigFile.contentOf(merged(both)), UTF_8));
  }

  @Test
  void authoritiesAddUp() {
    assertThat(merged(trustingANewAuthority(), trustingANewAuthority()).caCertificates())
        .hasSize(2);
  }

  @Test
  void recordingsAndStubsAllAnswer() {
    Settings settings =
        merged(
            "stubs: {recorded: [{command: [one], exit_code: 1}]}",
            "stubs: {commands: [{program: two, exit_code: 2}]}",
            "stubs: {recorded: [{command: [three], exit_code: 3}]}");

    try (var api = new Api(Emulator.start(settings))) {
      Api.Box box = api.create();

      assertThat(new String[] {"one", "two", "three"})
          .extracting(
              name ->
                  box.call("POST /exec", "{'cmd':'" + name + "'}")
                      .data()
                      .at("/result/exit_code")
                      .asInt())
          .containsExactly(1, 2, 3);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          faults:;- status: 500 | seed: 1;faults:;- status: 200 | file 2, line 3: status must be
          sandboxes:;- name: a;- name: b | #;#;#;sandboxes:;- name: a | file 2, line 5: cannot add the sandbox "a"
          faults:;- status: 500;- {status: 500, path: /nope} | faults:;- status: 500 | file 1, line 3: a fault for /nope
          accounts: [{key: a}] | #;accounts: [{key: b}, {key: b}] | file 2, line 2: accounts 0 and 1 have the same key
          stubs: {recorded: [{command: [a], exit_code: 0}]} | stubs:;  recorded:;  - command: [a] | file 2, line 3: stubs.recorded[0] needs
          """)
  void refusalNamesItsOwnFileAndLine(String first, String second, String start) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Emulator.start(merged(first, second)).close())
        .withMessageStartingWith(start);
  }

  private static String trustingANewAuthority() {
    Settings settings =
        Settings.builder().caCertificates(List.of(new Authority().certificate())).build();
    return new String(ConfigFile.contentOf(settings), UTF_8);
  }

  private static Settings merged(String... files) {
    Settings settings = Settings.defaults();
    for (int i = 0; i < files.length; i++) {
      byte[] content = files[i].replace(';', '\n').getBytes(UTF_8);
      settings = new ConfigFile("file " + (i + 1), content).after(settings);
    }
    return settings;
  }
}
