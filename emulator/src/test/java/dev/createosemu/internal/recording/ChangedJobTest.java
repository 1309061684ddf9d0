package dev.createosemu.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The promise: however a job is changed, each answer on replay is a miss or that of a real run. */
class ChangedJobTest {
  private static final int STEPS = 14;
  private static final int CHANGES = 8;
  private static final String STATE = "cat /w/* /mnt/d/* /made 2>/dev/null; echo $LEVEL";

  @TempDir private Path folder;

  private enum Action {
    APPEND,
    APPEND_ON_DISK,
    UPLOAD,
    SHOW,
    DOWNLOAD,
    STUBBED_COMMAND,
    STUBBED_URL,
    CHECKPOINT,
    RESTORE,
    FORK,
    SPAWN,
    FEED,
    SERVE,
    VISIT,
    EGRESS
  }

  private record Step(Action action, int box, int value) {}

  /**
   * What a job sets up first, in this order: a template, two stubs, and each sandbox's variable.
   */
  private record Job(List<Integer> setup, List<Step> steps) {}

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("createos.seeds", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachAnswerIsAMissOrThatOfARealRun(int seed) {
    var random = new Random(seed);
    var studio = new Studio(folder);
    Job job =
        new Job(
            List.of(0, 0, 0, 0, 1), Stream.generate(() -> stepOf(random)).limit(STEPS).toList());
    studio.both(api -> new Run(api).answersTo(job));

    for (int i = 0; i < CHANGES; i++) {
      Job changed = change(job, random);
      try (Api real = studio.real();
          Api replay = studio.replaying()) {
        List<String> expected = new Run(real).answersTo(changed);
        List<String> given = new Run(replay).answersTo(changed);
        boolean hasMissed = false;
        for (int at = 0; at < Math.min(expected.size(), given.size()); at++) {
          boolean isMiss = given.get(at).contains("left the recording");
          // The platform refuses what needs the result of a call that missed.
          if (!isMiss && !(hasMissed && given.get(at).startsWith("refused"))) {
            assertThat(given.get(at))
                .as("answer %d of %s, recorded as %s", at, changed, job)
                .isEqualTo(expected.get(at));
          }
          hasMissed |= isMiss;
        }
        assertThat(hasMissed || given.equals(expected)).isTrue();
        assertThat(!hasMissed || !replay.emulator().unemulated().isEmpty())
            .as("a miss is listed")
            .isTrue();
      }
    }
  }

  private static Step stepOf(Random random) {
    return new Step(
        Action.values()[random.nextInt(Action.values().length)],
        random.nextInt(2),
        random.nextInt(3));
  }

  private static Job change(Job job, Random random) {
    List<Integer> setup = new ArrayList<>(job.setup);
    List<Step> steps = new ArrayList<>(job.steps);
    int at = random.nextInt(STEPS);
    Step step = steps.get(at);
    switch (random.nextInt(7)) {
      case 0 -> steps.remove(at);
      case 1 -> Collections.swap(steps, at, random.nextInt(STEPS));
      case 2 -> Collections.swap(steps, at, (at + 1) % STEPS);
      case 3 -> steps.set(at, new Step(step.action, step.box, step.value + 1));
      case 4 -> steps.set(at, new Step(step.action, 1 - step.box, step.value));
      case 5 -> steps.add(at, stepOf(random));
      default -> setup.set(random.nextInt(setup.size()), 7);
    }
    return new Job(setup, steps);
  }

  /** One run of a job, on two sandboxes that share a disk. */
  private static final class Run {
    private final Api api;
    private final Api.Box[] boxes = new Api.Box[2];
    private final List<String> checkpoints = new ArrayList<>();
    private final Map<Api.Box, String> processes = new HashMap<>();

    Run(Api api) {
      this.api = api;
    }

    List<String> answersTo(Job job) {
      List<Integer> setup = job.setup;
      if (!Studio.build(api, "RUN echo " + setup.get(0) + " >/made").equals("ready")) {
        return List.of(api.call("GET /v1/templates/tools/logs").text());
      }
      api.emulator().stub(CommandStub.of("tool").prints("tool " + setup.get(1)));
      api.emulator().stub(UrlStub.of("http://a.test/*", StubResponse.ok("page " + setup.get(2))));
      Studio.addDisk(api);
      List<String> answers = new ArrayList<>(List.of("built"));
      for (int i = 0; i < 2; i++) {
        String body =
            "{'shape':'s-1vcpu-1gb','rootfs':'%s','ingress_enabled':true,'envs':{'LEVEL':'%d'},'disks':[{'disk_id':'data','mount_path':'/mnt/d'}]}"
                .formatted(i == 0 ? "tools" : "devbox:1", setup.get(3 + i));
        boxes[i] = api.box(api.call("POST /v1/sandboxes", body).data().get("id").asText());
        api.advance(10);
        answers.add(boxes[i].bash("mkdir /w").toString());
      }
      job.steps.forEach(step -> answers.add(answerTo(step, boxes[step.box])));
      Stream.of(boxes).forEach(box -> answers.add(box.bash(STATE).toString()));
      return answers;
    }

    private String answerTo(Step step, Api.Box box) {
      int value = step.value;
      return switch (step.action) {
        case APPEND -> box.bash("echo " + value + " >>/w/0").toString();
        case APPEND_ON_DISK -> box.bash("echo " + value + " $LEVEL >>/mnt/d/log").toString();
        case UPLOAD ->
            shown(
                api.call(
                    box.route("PUT /files?path=/w/" + value % 2), ("up " + value).getBytes(UTF_8)));
        case SHOW -> box.bash(STATE).toString();
        case DOWNLOAD ->
            shown(box.call("GET /files?path=" + (value == 2 ? "/mnt/d/log" : "/w/" + value)));
        case STUBBED_COMMAND -> box.bash("tool | tee -a /w/1").toString();
        case STUBBED_URL ->
            box.bash("curl -s http://a.test/" + value + " | tee -a /w/1").toString();
        case CHECKPOINT -> checkpoint(box);
        case RESTORE -> restore(box, value);
        case FORK -> fork(step.box);
        case SPAWN -> {
          processes.put(box, box.spawn("read line; echo $line " + value + " >>/w/0; " + STATE));
          yield "";
        }
        case FEED -> feed(box, value);
        case SERVE -> {
          box.spawn("exec python3 -m http.server 8000 --directory /w 2>/dev/null");
          api.advance(1);
          yield "";
        }
        case VISIT -> visit(box, value);
        case EGRESS ->
            ""
                + box.call("PUT /egress", "{'egress':['" + "abcd".charAt(value) + ".test']}")
                    .status();
      };
    }

    private String checkpoint(Api.Box box) {
      Reply reply = box.call("POST /checkpoints", "{'path':'/w'}");
      if (reply.status() / 100 != 2) {
        return shown(reply);
      }
      checkpoints.add(reply.data().get("id").asText());
      return "saved";
    }

    private String restore(Api.Box box, int value) {
      String id = value < checkpoints.size() ? checkpoints.get(value) : "cp_none";
      Reply reply = box.call("POST /checkpoints/" + id + "/restore");
      return reply.status() / 100 == 2 ? "restored" : shown(reply);
    }

    /** A container's fork has no processes, so those of the fake are ended first. */
    private String fork(int place) {
      Api.Box box = boxes[place];
      String ended = box.bash("pkill -KILL -f 'http[.]server|read[ ]line'; true").toString();
      box.pause();
      boxes[place] = box.fork();
      api.advance(10);
      return ended;
    }

    private String feed(Api.Box box, int value) {
      String process = processes.remove(box);
      if (process == null) {
        return "";
      }
      Studio.feed(box, process, value + "\n");
      return box.outputOf(process);
    }

    private String visit(Api.Box box, int value) {
      Reply reply = api.call("GET " + Studio.publicPath(box, 8000) + "/" + value % 2);
      return reply.status() == 502 ? "502" : shown(reply);
    }

    private static String shown(Reply reply) {
      return (reply.status() / 100 == 4 && reply.text().contains("checkpoint") ? "refused " : "")
          + reply;
    }
  }
}
