package dev.createosemu.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A job that is recorded on one runtime and replayed on the other. A fixture holds it as it is. */
public final class PythonJob {
  public static final String SCRIPT =
      """
      import os, sys, time
      print("key", os.environ["TOKEN"], flush=True)
      time.sleep(0.2)
      print("caf\\u00e9 ${createos:sandbox}", sys.argv[1], file=sys.stderr)
      os.makedirs("/job/out")
      open("/job/out/sum.txt", "w").write("%d\\n%s\\n" % (2 ** 70, os.environ["TOKEN"]))
      open("/job/out/all.bin", "wb").write(bytes(range(256)))
      os.chmod("/job/out/all.bin", 0o600)
      os.symlink("out/sum.txt", "/job/latest")
      os.remove("/job/old.txt")
      sys.exit(3)
      """;

  private static final String COUNT =
      "python3 -c 'f = open(\"/job/n\", \"a\"); f.write(\"x\"); print(f.tell())'";

  private PythonJob() {}

  public static Api.Box prepare(Api api, String token) {
    Api.Box box = api.create("'envs':{'TOKEN':'" + token + "'}");
    box.upload("/job/run.py", SCRIPT);
    box.upload("/job/old.txt", "for " + box.id());
    return box;
  }

  /** Returns all that the caller saw, with words in place of what differs between runs. */
  public static List<String> run(Api api, String token) {
    Api.Box box = prepare(api, token);
    List<String> seen = new ArrayList<>();
    seen.add(box.bash("python3 /job/run.py " + box.id()).toString());
    seen.add(box.stdout(COUNT) + box.stdout(COUNT));
    seen.add(box.bash("exec python3 -c 'import os; os.abort()'").toString());
    seen.add(box.call("POST /exec", "{'cmd':'/opt/none'}").data().get("result").toString());
    seen.add(double21(box, "MjEK").get("exit_code").asText());
    for (String path : List.of("out/sum.txt", "old.txt", "n")) {
      seen.add(box.call("GET /files?path=/job/" + path).text());
    }
    seen.add(HexFormat.of().formatHex(box.call("GET /files?path=/job/out/all.bin").bytes()));
    seen.add(api.emulator().sandbox(box.id()).listFiles("/job").toString());
    return seen.stream()
        .map(it -> it.replace(token, "THE-TOKEN").replace(box.id(), "THE-ID"))
        .toList();
  }

  /** Feeds a managed process, which was recorded with 21, and returns how it ended. */
  public static JsonNode double21(Api.Box box, String base64) {
    String process = box.spawn("python3 -c 'exit(2 * int(input()))'");
    box.call("POST " + process + "/input", "{'data_base64':'" + base64 + "'}").data();
    return box.get(process + "/wait");
  }
}
