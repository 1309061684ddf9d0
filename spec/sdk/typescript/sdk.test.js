// The official TypeScript SDK, unchanged, against a running emulator.
import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import * as sdk from "@nodeops-createos/sandbox";
import { baseUrl, control } from "../../emulator.js";

const GIB = 2 ** 30;
const SMALL = { shape: "s-1vcpu-1gb", rootfs: "devbox:1" };
const SSH_KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";
const options = { baseUrl, apiKey: "alice", retry: false };
const onDocker = process.env.CREATEOS_EMULATOR_RUNTIME === "docker";
const client = sdk.createClient(options);
const uncalled = watchMethods();

beforeEach(() => reset());

function reset(settings) {
  return control("POST", "reset", { clock: { mode: "auto" }, ...settings });
}

/** Returns the names of the SDK's methods. Each leaves the set when it is called. */
function watchMethods() {
  const names = new Set();
  const { CreateosSandboxClient, TemplatesApi, NetworksApi, DisksApi, Sandbox, SandboxFiles } = sdk;
  for (const type of [CreateosSandboxClient, TemplatesApi, NetworksApi, DisksApi, Sandbox, SandboxFiles]) {
    for (const owner of [type, type.prototype]) {
      for (const [method, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
        if (typeof value === "function" && method !== "constructor") {
          names.add(`${type.name}.${method}`);
          owner[method] = function (...args) {
            names.delete(`${type.name}.${method}`);
            return value.apply(this, args);
          };
        }
      }
    }
  }
  assert.ok(names.size > 50);
  return names;
}

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

async function stdout(sandbox, script) {
  return (await sandbox.sh(script)).result.stdout;
}

test("reads the probes and the catalog", async () => {
  assert.deepEqual(await client.healthz(), { up: true });
  assert.equal((await client.readyz()).ready, true);
  assert.equal((await client.listShapes()).length, 11);
  assert.equal((await client.listRootfs()).default, "devbox:1");
  assert.equal((await client.listHosts())[0].status, "active");
  assert.equal((await collect(client.iterateHosts())).length, 1);
});

test("creates, finds, changes and destroys a sandbox", async () => {
  const sandbox = await sdk.Sandbox.create({ ...SMALL, name: "first" }, options);

  assert.equal((await sdk.Sandbox.connect(sandbox.id, options)).name, "first");
  assert.equal((await client.getSandboxByIP(sandbox.ip)).id, sandbox.id);
  assert.equal((await sandbox.setAutoPause(600)).toJSON().auto_pause_after_seconds, 600);
  assert.deepEqual(await sandbox.addSSHPubkeys([SSH_KEY]), { count: 1 });
  assert.equal((await client.whoami()).stats.running, 1);
  assert.equal((await sandbox.destroy()).status, "destroying");
  assert.equal((await sandbox.waitUntilDestroyed()).status, "destroyed");
});

test("runs commands and scripts", async () => {
  const sandbox = await client.createSandbox({ ...SMALL, envs: { WHO: "you" } });

  assert.equal((await sandbox.runCommand("uname", ["-s"])).result.stdout, "Linux\n");
  assert.equal(await stdout(sandbox, "echo hi $WHO | tr a-z A-Z"), "HI YOU\n");
  assert.equal((await sandbox.runCommand("false")).result.exit_code, 1);
  await assert.rejects(sandbox.sh("echo oops >&2; exit 3"), /oops/);
});

test("streams output with heartbeats", async () => {
  const sandbox = await client.createSandbox(SMALL);

  const events = await collect(sandbox.streamCommand("sh", ["-c", "echo a; sleep 11; echo b >&2; exit 4"]));

  assert.deepEqual(events, [
    { type: "stdout", data: "a\n" },
    { type: "heartbeat" },
    { type: "heartbeat" },
    { type: "stderr", data: "b\n" },
    { type: "exit", exitCode: 4 },
  ]);
});

test("uploads and downloads every byte value", async () => {
  const sandbox = await client.createSandbox(SMALL);
  const bytes = Uint8Array.from({ length: 300_000 }, (_, i) => i);

  await sandbox.files.upload("/data/a b.bin", bytes);

  assert.deepEqual(new Uint8Array(await sandbox.files.download("/data/a b.bin")), bytes);
  assert.equal(await stdout(sandbox, "wc -c < '/data/a b.bin'"), "300000\n");
});

test("exhausts the quota and recharges it", async () => {
  const sandbox = await client.createSandbox(SMALL);
  await control("POST", "stubs/urls", { url: "https://store.example/*" });
  await control("POST", `sandboxes/${sandbox.id}/traffic`, { egress_bytes: 5 * GIB - 1000 });
  await sandbox.sh("truncate -s 1M /big");

  const upload = await sandbox.runCommand("curl", ["-m", "3", "-T", "/big", "https://store.example/big"]);

  assert.equal(upload.result.exit_code, 28);
  assert.equal((await sandbox.getBandwidth()).used_bytes, 5 * GIB);
  assert.equal((await sandbox.getBandwidth()).capped, true);
  assert.equal((await sandbox.rechargeBandwidth(GIB)).remaining_bytes, GIB);
  await sandbox.sh("curl -d x https://store.example/small");
});

test("restricts egress", async () => {
  const sandbox = await client.createSandbox(SMALL);

  await sandbox.setEgress(["good.example"]);

  assert.deepEqual((await sandbox.getEgress()).egress, ["good.example"]);
  assert.equal((await sandbox.runCommand("curl", ["https://bad.example"])).result.exit_code, 35);
});

test("grows the disk and never shrinks it", async () => {
  const sandbox = await client.createSandbox(SMALL);

  assert.equal((await sandbox.resize(20_480)).disk_mib, 20_480);
  // In a container, df shows the host's disk.
  if (!onDocker) assert.match(await stdout(sandbox, "df -h /"), / 20G /);
  await assert.rejects(sandbox.resize(10_240), sdk.CreateosSandboxValidationError);
});

test("pauses, forks and resumes", async () => {
  const source = await client.createSandbox(SMALL);
  await source.sh("echo one > /note");

  assert.equal((await source.pause()).status, "pausing");
  await source.waitUntilPaused();
  const fork = await (await source.fork()).waitUntilRunning();
  await (await source.resume()).waitUntilRunning();

  assert.equal(fork.data.forked_from, source.id);
  assert.equal(await stdout(fork, "echo two >> /note; cat /note"), "one\ntwo\n");
  assert.equal(await stdout(source, "cat /note"), "one\n");
});

test("lists past one page", async () => {
  // As many containers would take minutes.
  const count = onDocker ? 3 : 503;
  for (let i = 0; i < count; i++) await client.createSandbox(SMALL, { wait: false });

  assert.equal(new Set((await client.listSandboxes()).map((each) => each.id)).size, count);
  assert.equal((await collect(client.iterateSandboxes())).length, count);
});

test("fetches the preview URL of a server started with nohup", async () => {
  const sandbox = await (await client.createSandbox(SMALL)).setIngress(true);
  await sandbox.files.upload("/site/index.html", "<h1>hello</h1>");
  await assert.rejects(sandbox.waitForPortReady(8080, { timeoutMs: 2000 }), sdk.CreateosSandboxTimeoutError);

  await sandbox.sh("cd /site; nohup python3 -m http.server 8080 >/tmp/log 2>&1 &");
  await sandbox.waitForPortReady(8080);

  const url = sandbox.previewUrl(8080, { scheme: "http" });
  assert.ok(url.startsWith(baseUrl));
  assert.equal(await (await fetch(url)).text(), "<h1>hello</h1>");
});

test("joins sandboxes in a network", async () => {
  const network = await client.networks.create({ name: "team" });
  const server = await client.createSandbox({ ...SMALL, networks: [{ id: network.id }] });
  const caller = await client.createSandbox(SMALL);
  await server.sh("python3 -m http.server 80 -d /etc >/dev/null 2>&1 &");
  await server.waitForPortReady(80);
  const reach = async () => (await caller.runCommand("curl", ["-m3", `${server.ip}/hostname`])).result.exit_code;

  await caller.attachNetwork(network.id);
  assert.equal(await reach(), 0);
  assert.equal((await client.networks.get(network.id)).members.length, 2);
  await caller.detachNetwork(network.id);
  assert.equal(await reach(), 28);

  await server.detachNetwork(network.id);
  assert.equal((await client.networks.list()).length, 1);
  await client.networks.delete(network.id);
  assert.deepEqual(await collect(client.networks.iterate()), []);
});

test("shares a disk", async () => {
  const credentials = { access_key: "id", secret_key: "secret" };
  const config = { bucket: "bucket", endpoint: "https://s3.example" };
  const disk = await client.disks.create({ name: "data", kind: "s3", config, credentials });
  const mount = { diskId: disk.id, mountPath: "/mnt/data" };
  const writer = await client.createSandbox(SMALL);
  const reader = await client.createSandbox(SMALL);

  await writer.attachDisk(mount);
  await reader.attachDisk(mount);
  await writer.sh("sleep 1; echo shared > /mnt/data/f");

  assert.equal(await stdout(reader, "cat /mnt/data/f"), "shared\n");
  assert.equal((await reader.listDisks())[0].mount_status, "mounted");
  assert.equal((await collect(reader.iterateDisks())).length, 1);
  assert.doesNotMatch(JSON.stringify(await client.disks.rotateCredentials("data", credentials)), /secret/);
  assert.equal((await client.disks.get("data")).id, disk.id);
  assert.equal((await client.disks.list()).length, 1);
  await writer.detachDisk(mount);
  await reader.detachDisk(mount);
  assert.deepEqual(await client.disks.delete("data"), { deleted: true });
  assert.deepEqual(await collect(client.disks.iterate()), []);
});

test("builds a template and boots it", async () => {
  const dockerfile = "FROM nodeops/sandbox:debian\nRUN echo built > /stamp\n";
  const { id } = await client.templates.create({ name: "tools", dockerfile });

  assert.equal((await collect(client.templates.followLogs(id))).at(-1).status, "ready");
  assert.match(await client.templates.logs(id), /echo built/);
  assert.equal((await client.templates.get(id, { include: "dockerfile" })).dockerfile, dockerfile);
  assert.equal(await stdout(await client.createSandbox({ ...SMALL, rootfs: id }), "cat /stamp"), "built\n");
  assert.equal((await client.templates.list()).length, 1);
  await client.templates.delete(id);
  assert.deepEqual(await collect(client.templates.iterate()), []);
});

test("raises its typed errors", async () => {
  const stranger = sdk.createClient({ ...options, apiKey: "invalid" });
  await assert.rejects(stranger.whoami(), sdk.CreateosSandboxAuthError);
  await assert.rejects(client.getSandbox("sb_none"), sdk.CreateosSandboxNotFoundError);
  await assert.rejects(client.createSandbox({ shape: "huge" }), sdk.CreateosSandboxValidationError);

  await reset({ plan: "free" });
  await assert.rejects(client.createSandbox({ shape: "s-8vcpu-8gb" }), sdk.CreateosSandboxPermissionError);
  await control("PATCH", "account", { credit: false });
  await assert.rejects(client.createSandbox(SMALL), sdk.CreateosSandboxPaymentRequiredError);

  await reset({ revision: "2026-11", limits: { sandbox_concurrent: 0 } });
  await assert.rejects(client.createSandbox(SMALL), sdk.CreateosSandboxRateLimitError);

  await reset({ maintenance: true });
  await assert.rejects(client.whoami(), sdk.CreateosSandboxServerError);
});

test("uses a world's own key at its URL, and shows where that is if the path is dropped", async () => {
  const world = await control("POST", "worlds");
  const at = (url) => sdk.createClient({ ...options, baseUrl: url, apiKey: world.api_key });

  assert.equal(await stdout(await at(world.base_url).createSandbox(SMALL), "echo hi"), "hi\n");
  await assert.rejects(at(new URL(baseUrl).origin).createSandbox(SMALL), ({ message }) =>
    message.includes(world.base_url),
  );
  await control("DELETE", `worlds/${world.name}`);
});

test("the tests above called every method", () => {
  assert.deepEqual([...uncalled], []);
});
