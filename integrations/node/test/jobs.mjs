// One job, written twice with the official SDK: as its README suggests, and with the care that exploring asks for.
import { randomUUID } from "node:crypto";
import { createClient } from "@nodeops-createos/sandbox";

/** @typedef {{ baseUrl: string, apiKey: string }} Service */

const SMALL = { shape: "s-1vcpu-1gb", rootfs: "devbox:1" };

export async function ordinaryJob(/** @type {Service} */ { baseUrl, apiKey }) {
  const sandbox = await createClient({ baseUrl, apiKey }).createSandbox(SMALL);
  try {
    let output = "";
    for await (const event of sandbox.streamCommand("python3", ["train.py"])) {
      if (event.type === "stdout") output += event.data;
    }
    return output;
  } finally {
    await sandbox.destroy();
  }
}

export async function carefulJob(/** @type {Service} */ { baseUrl, apiKey }) {
  const client = createClient({ baseUrl, apiKey });
  const name = `job-${randomUUID().slice(0, 8)}`;
  try {
    const sandbox = await client.createSandbox({ ...SMALL, name });
    let output = "";
    for await (const event of sandbox.streamCommand("python3", ["train.py"])) {
      if (event.type === "stdout") output += event.data;
      if (event.type === "exit" && event.exitCode === 0) return output;
    }
    throw new Error("the command did not finish");
  } finally {
    for (const each of await client.listSandboxes()) {
      if (each.name === name) await each.destroy();
    }
  }
}
