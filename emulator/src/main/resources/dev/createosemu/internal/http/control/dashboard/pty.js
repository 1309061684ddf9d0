// A shell in a sandbox, as a managed process on a terminal.
/** @import { Frame, Sandbox } from "./types" */
import { callAs, Refusal, sendAs } from "./control.js";
import { fromBase64 } from "./format.js";

const MOST_BYTES_A_WRITE = 16_384;

/** @typedef {{ rows: number, cols: number }} Size */
/** @typedef {{ output: (data: Uint8Array) => void, state: (text: string) => void }} Listener */

export class Pty {
  #userId;
  #path;
  #listener;
  #seq = 0;
  #following = false;
  #ended = false;
  #writing = false;
  #unsent = "";

  /** @param {Sandbox} sandbox @param {Size} size @param {Listener} listener */
  static async start({ id, user_id }, size, listener) {
    const all = `/v1/sandboxes/${id}/processes`;
    /** @type {{ process_id: string }} */
    const { process_id } = await callAs(user_id, "POST", all, { pty: size });
    return new Pty(user_id, `${all}/${process_id}`, listener);
  }

  /** @param {string} userId @param {string} path @param {Listener} listener */
  constructor(userId, path, listener) {
    this.#userId = userId;
    this.#path = path;
    this.#listener = listener;
  }

  /** Passes on the output from where it last stopped, as it does at a pause. */
  async follow() {
    if (this.#following || this.#ended) return;
    this.#following = true;
    try {
      const reply = await sendAs(this.#userId, "GET", `${this.#path}/connect?after=${this.#seq}`);
      this.#listener.state("");
      for await (const frame of framesOf(reply)) this.#take(frame);
    } catch (error) {
      if (error instanceof Refusal && error.status === 410) this.#skipToOldest(error.message);
      else this.#report(error);
    } finally {
      this.#following = false;
    }
  }

  /** One request at a time keeps the keys in order. @param {string} binary one character for each byte */
  async write(binary) {
    if (this.#ended) return;
    this.#unsent += binary;
    if (this.#writing) return;
    this.#writing = true;
    while (this.#unsent) {
      const piece = this.#unsent.slice(0, MOST_BYTES_A_WRITE);
      this.#unsent = this.#unsent.slice(piece.length);
      await this.#send("POST", "/input", { data_base64: btoa(piece) });
    }
    this.#writing = false;
  }

  /** @param {Size} size */
  resize(size) {
    if (!this.#ended) this.#send("POST", "/resize", size);
  }

  close() {
    if (this.#ended) return;
    this.#ended = true;
    this.#send("DELETE", "?grace_ms=0");
  }

  /** @param {Frame} frame */
  #take(frame) {
    if (this.#ended) return;
    if (frame.type === "data") {
      this.#seq = frame.seq;
      this.#listener.output(fromBase64(frame.data_base64));
    } else if (frame.type === "exit") {
      this.#ended = true;
      this.#listener.state(`The shell ended (${frame.signal ?? `exit ${frame.exit_code}`}).`);
    }
  }

  /** A sandbox keeps only the newest output. @param {string} refusal */
  #skipToOldest(refusal) {
    this.#seq = Number(refusal.match(/oldest_available_seq: (\d+)/)?.[1] ?? 1) - 1;
    this.#listener.output(new TextEncoder().encode("\r\n[some output was dropped]\r\n"));
  }

  /** @param {string} method @param {string} suffix @param {object} [body] */
  async #send(method, suffix, body) {
    try {
      await callAs(this.#userId, method, this.#path + suffix, body);
    } catch (error) {
      this.#unsent = "";
      this.#report(error);
    }
  }

  /** @param {unknown} error */
  #report(error) {
    if (!this.#ended) this.#listener.state(`Not connected: ${error instanceof Error ? error.message : error}`);
  }
}

/** @param {Response} reply @returns {AsyncGenerator<Frame>} */
async function* framesOf(reply) {
  const reader = reply.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    const lines = (rest + read.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) yield JSON.parse(line);
  }
}
