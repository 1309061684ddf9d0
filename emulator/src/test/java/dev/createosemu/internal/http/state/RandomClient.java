package dev.createosemu.internal.http.state;

import dev.createosemu.Budget;
import dev.createosemu.SandboxState;
import dev.createosemu.SandboxStatus;
import dev.createosemu.Settings;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends a seeded run of requests that reaches every feature, and notes each reply. */
final class RandomClient {
  private static final List<String> SCRIPTS =
      List.of(
          "echo $RANDOM >> /opt/o; cat /opt/o; mkdir -p /workspace/d; echo $RANDOM $$ >>"
              + " /workspace/d/f; cat /workspace/d/f; date; uptime",
          "seq 9000 > /workspace/big; ln /workspace/big /tmp/$RANDOM; rm -f /etc/hosts; ls -li"
              + " /tmp",
          "echo $RANDOM > /run/r; echo x >> /dev/shm/s; cat /dev/shm/s; free; df",
          "sleep 40 > /tmp/out 2>&1 &",
          "echo $RANDOM >> /mnt/d/shared; cat /mnt/d/shared",
          "ps -ef; ss -tln; curl -s localhost:8000/f localhost:9000",
          "tool now; curl -s https://stubbed.example; unknown-to-all; git --version",
          "for i in $(seq 3000); do :; done; truncate -s 1G /tmp/hole; hostname other",
          "mkdir -p /etc/createos/pre-pause.d; cd /etc/createos/pre-pause.d; printf '#!/bin/sh\\n"
              + "exec sleep 2' > a; cp a b; chmod +x a b");
  private static final List<String> PROGRAMS =
      List.of(
          "'cmd':'sleep','args':['3']",
          "'cmd':'sleep','args':['infinity'],'pty':{'rows':30,'cols':90}",
          "'cmd':'seq','args':['6000']",
          "'cmd':'sh','args':['-c','exec yes > /dev/null']",
          "'cmd':'stress','args':['-c','1','-m','1','-t','25']",
          "'cmd':'tail','args':['-F','/workspace/d/f']",
          "'cmd':'python3','args':['-m','http.server','-d','/workspace/d']",
          "'cmd':'server'");
  private static final List<String> CREATES =
      List.of(
          "",
          ",'timeout_minutes':2,'sigterm_before_expiry':true",
          ",'auto_pause_after_seconds':60,'envs':{'A':'b'}",
          ",'networks':['net'],'labels':{'a':'1','b':'2'}",
          ",'disks':[{'disk_id':'disk','mount_path':'/mnt/d'}]",
          ",'rootfs':'desktop:1'",
          ",'rootfs':'template'",
          ",'snapshot_id':'{snapshot}'");
  private static final String BOX = "/v1/sandboxes/{running}";
  private static final String PAUSED = "/v1/sandboxes/{paused}";
  private static final String CONTROL = "/_emulator/sandboxes/{running}";

  /** Each is a method and a path, and perhaps a body. */
  private static final List<String> CALLS =
      List.of(
          "POST " + BOX + "/pause",
          "POST " + BOX + "/pause",
          "POST " + BOX + "/pause",
          "POST " + PAUSED + "/resume",
          "POST " + PAUSED + "/resume",
          "POST " + PAUSED + "/fork",
          "POST " + PAUSED + "/fork {'start_paused':true}",
          "DELETE " + BOX,
          "PATCH " + BOX + " {'labels':{'c':'3'},'ingress_enabled':true}",
          "PUT " + BOX + "/egress {'egress':['stubbed.example']}",
          "POST " + BOX + "/bandwidth/recharge {'add_bytes':1000}",
          "POST " + BOX + "/resize {'disk_mib':20480}",
          "POST " + BOX + "/access-token",
          "POST " + BOX + "/disks {'disk_id':'disk','mount_path':'/mnt/d'}",
          "POST " + BOX + "/networks {'id':'net'}",
          "POST " + BOX + "/snapshots {'type':'full'}",
          "POST " + BOX + "/snapshots {'type':'disk'}",
          "DELETE /v1/snapshots/{snapshot}",
          "POST " + BOX + "/checkpoints {'path':'/opt'}",
          "POST " + BOX + "/checkpoints {'path':'/opt'}",
          "POST {checkpoint}/restore",
          "POST " + BOX + "/computer/launch {'application':'thunar'}",
          "POST " + BOX + "/computer/mouse/move {'x':5,'y':6}",
          "POST /v1/networks {'name':'net'}",
          "POST /v1/disks"
              + " {'name':'disk','kind':'s3','config':{'bucket':'b','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'b'}}",
          "POST /v1/devices"
              + " {'name':'laptop','pubkey':'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA='}",
          "POST /v1/devices/{device}/networks {'network_id':'net'}",
          "POST /v1/devices/{device}/sessions",
          "POST /v1/templates {'name':'template','dockerfile':'FROM nodeops/sandbox:debian\\n"
              + "RUN echo a > /a'}",
          "POST " + CONTROL + "/traffic {'egress_bytes':5000000000,'ingress_bytes':5}",
          "PUT "
              + CONTROL
              + "/load"
              + " {'ramp':{'from':{'cpu_cores':0},'to':{'cpu_cores':1,'egress_bytes_per_second':900},'over':60}}",
          "POST " + CONTROL + "/vanish",
          "PATCH /_emulator/account {'limits':{'network_per_day':5}}",
          "POST /_emulator/past-usage {'days':1,'sandboxes_per_day':20}",
          "POST /_emulator/stubs/commands"
              + " {'program':'tool','times':2,'steps':[{'stdout':'stubbed'}]}",
          "POST /_emulator/stubs/commands"
              + " {'program':'server','steps':[{'serve':{'port':9000,'body':'served'}}]}",
          "POST /_emulator/stubs/urls {'url':'https://stubbed.example','body':'hi'}",
          "POST /_emulator/faults {'status':503,'path':'/v1/whoami','probability':0.5}",
          "POST /_emulator/faults {'fail':'pause','times':1}",
          "POST /_emulator/faults {'stall':'resume','times':1}",
          "POST /_emulator/faults {'slow':'mount','by':4,'lasting':60}",
          "POST /_emulator/faults {'fail':'fork','skip':1,'times':1}");

  private static final List<String> READS =
      List.of(
          "/v1/sandboxes",
          "/v1/whoami",
          "/v1/metrics",
          "/v1/hosts",
          "/v1/snapshots",
          "/v1/networks",
          "/v1/devices",
          "/v1/disks",
          "/v1/templates/template/logs",
          "/_emulator/sandboxes",
          "/_emulator/stubs",
          "/_emulator/faults",
          "/_emulator/dropped",
          "/_emulator/unemulated",
          "/_emulator/world");
  private static final List<String> READS_OF_SANDBOX =
      List.of(
          BOX + "/metrics",
          BOX + "/processes",
          BOX + "/disks",
          BOX + "/bandwidth",
          BOX + "/checkpoints",
          BOX + "/access-token",
          BOX + "/computer/windows",
          CONTROL + "/commands",
          CONTROL + "/samples",
          CONTROL + "/desktop-input",
          CONTROL + "/files?path=/tmp");
  private static final Pattern ID =
      Pattern.compile("\"(?:id|process_id)\":\"((sb|snap|cp|dev|proc|pty)[-_][\\w-]+)\"");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
  private static final Map<String, String> KINDS =
      Map.of(
          "sb",
          "sandbox",
          "snap",
          "snapshot",
          "cp",
          "checkpoint",
          "dev",
          "device",
          "proc",
          "process",
          "pty",
          "process");

  final List<String> transcript = new ArrayList<>();
  private final Random random;
  private final Map<String, List<String>> ids = new HashMap<>();
  private final List<String> processes = new ArrayList<>();

  RandomClient(long seed) {
    random = new Random(seed);
  }

  /** With a short history, and all that has a timer of its own. */
  static Settings.Builder settings(long seed) {
    return Api.manual()
        .seed(seed)
        .rateLimit(seed % 4 == 0)
        .autoTopUp(true)
        .maxSandboxAge(Duration.ofMinutes(20))
        .budget(Budget.HISTORY_BYTES, seed % 2 == 0 ? 200_000 : 20_000_000);
  }

  void step(Api api) {
    List<SandboxState> all = api.emulator().sandboxes();
    ids.put("running", idsIn(SandboxStatus.RUNNING, all));
    ids.put("paused", idsIn(SandboxStatus.PAUSED, all));
    int choice = idsIn(SandboxStatus.RUNNING, all).isEmpty() ? 0 : random.nextInt(24);
    if (choice < 1) {
      send(api, "POST /v1/sandboxes {'shape':'s-1vcpu-1gb'" + oneOf(CREATES) + "}");
    } else if (choice < 5) {
      String sandbox = fill("{running}");
      // With no quota left, curl would wait for the clock.
      send(api, "POST /v1/sandboxes/" + sandbox + "/bandwidth/recharge {'add_bytes':100000}");
      try (Wire wire = api.box(sandbox).start("POST /exec", oneOf(SCRIPTS))) {
        note(api, "exec", wire.reply());
      }
    } else if (choice < 7) {
      spawn(api);
    } else if (choice < 10) {
      send(
          api,
          "POST /_emulator/clock/advance {'seconds':"
              + oneOf(List.of("0.5", "1", "1", "2", "3", "7", "45"))
              + "}");
    } else if (choice < 12) {
      send(api, "GET " + oneOf(random.nextBoolean() ? READS : READS_OF_SANDBOX));
    } else {
      send(api, oneOf(CALLS));
    }
  }

  /** A build is the one thing here that a save cannot carry. */
  boolean isBuilding(Api api) {
    Reply reply = send(api, "GET /v1/templates");
    return reply.status() != 200 || reply.text().contains("building");
  }

  /** Leaves every kind of process that a save can carry running. */
  void startEveryProgram(Api api) {
    CALLS.stream().filter(call -> call.contains("/stubs/")).forEach(call -> send(api, call));
    Api.Box box = api.create("'rootfs':'devbox:1'");
    box.stdout(SCRIPTS.get(0));
    PROGRAMS.forEach(program -> box.call("POST /processes", "{" + program + "}").data());
  }

  void readAll(Api api) {
    READS.forEach(path -> send(api, "GET " + path));
    for (String id : List.copyOf(ids.getOrDefault("sandbox", List.of()))) {
      READS_OF_SANDBOX.forEach(path -> send(api, "GET " + path.replace("{running}", id)));
    }
    processes.forEach(path -> send(api, "POST " + path + "/output"));
  }

  private void spawn(Api api) {
    String sandbox = fill("{running}");
    Reply reply =
        send(api, "POST /v1/sandboxes/" + sandbox + "/processes {" + oneOf(PROGRAMS) + "}");
    if (reply.status() < 300) {
      processes.add(
          "/_emulator/sandboxes/"
              + sandbox
              + "/processes/"
              + reply.data().get("process_id").asText());
    }
  }

  private Reply send(Api api, String call) {
    String[] parts = fill(call).split(" ", 3);
    String route = parts[0] + " " + parts[1];
    Reply reply = parts.length == 3 ? api.call(route, parts[2]) : api.call(route);
    note(api, route, reply);
    Matcher id = ID.matcher(reply.text());
    if (parts[0].equals("POST") && id.find()) {
      List<String> known =
          ids.computeIfAbsent(
              Objects.requireNonNull(KINDS.get(id.group(2))), kind -> new ArrayList<>());
      if (!known.contains(id.group(1))) {
        known.add(id.group(2).equals("cp") ? parts[1] + "/" + id.group(1) : id.group(1));
      }
    }
    return reply;
  }

  private void note(Api api, String route, Reply reply) {
    Map<String, String> headers = new TreeMap<>(reply.headers());
    headers.keySet().removeIf(name -> name.matches("(?i)date|content-length"));
    transcript.add(
        (route + " " + reply.status() + " " + headers + " " + reply.text())
            .replace(":" + api.emulator().baseUri().getPort(), ":PORT"));
  }

  /** Takes one of the newest few of each kind. */
  private String fill(String text) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            kind -> {
              List<String> known = ids.getOrDefault(kind.group(1), List.of());
              return known.isEmpty()
                  ? "/none"
                  : oneOf(known.subList(Math.max(0, known.size() - 3), known.size()));
            });
  }

  private static List<String> idsIn(SandboxStatus status, List<SandboxState> all) {
    return all.stream().filter(each -> each.status() == status).map(SandboxState::id).toList();
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
