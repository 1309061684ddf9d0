import { createClient } from "@nodeops-createos/sandbox";
import { test } from "createos-emulator/vitest";

test("runs a command", async ({ createosEmulator: { baseUrl, apiKey }, expect }) => {
  const sandbox = await createClient({ baseUrl, apiKey }).createSandbox({ shape: "s-1vcpu-1gb", rootfs: "devbox:1" });
  expect((await sandbox.sh("echo hello")).result.stdout).toBe("hello\n");
});
