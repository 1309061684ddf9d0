// A shell in a sandbox, as a managed process on a terminal.
/** @import { Frame, Sandbox } from "./types" */
import { callAs, control, Refusal } from "./control.js";
import { fromBase64 } from "./format.js";

const MOST_BYTES_A_WRITE = 16_384;
const SHORTEST_REST_MILLIS = 10;
const LONGEST_REST_MILLIS = 250;

/** @typedef {{ rows: number, cols: number }} Size */
/** @typedef {{ output: (data: Uint8Array) => void, state: (text: string) => void }} Listener */

/** It takes keys from the start, and sends them once the shell is there. */
export class Pty {
  #userId;
  #listener;
  #path;
  #seq = 0;
  #runs = true;
  #following = false;
  #ended = false;
  #writing = false;
  #unsent = "";
  #restMillis = SHORTEST_REST_MILLIS;
  #wake = () => {};

  /** @param {Sandbox} sandbox @param {Size} size @param {Listener} listener */
  constructor({ id, user_id }, size, listener) {
    const all = `sandboxes/${id}/processes`;
    /** @type {Promise<{ process_id: string }>} */
    const made = callAs(user_id, "POST", `/v1/${all}`, { pty: size });
    this.#userId = user_id;
    this.#listener = listener;
    this.#path = made.then(({ process_id }) => `${all}/${process_id}`);
  }

  async started() {
    try {
      await this.#path;
    } catch (error) {
      this.#ended = true;
      throw error;
    }
  }

  /**
   * Passes on the output for as long as the sandbox runs. It polls, since a browser has only six connections for all
   * its tabs.
   * @param {boolean} runs
   */
  async followWhile(runs) {
    this.#runs = runs;
    if (this.#following || this.#ended || !runs) return;
    this.#following = true;
    this.#listener.state("");
    try {
      while (this.#runs && !this.#ended) {
        /** @type {Frame[]} */
        const frames = await control("POST", `${await this.#path}/output?after=${this.#seq}`);
        for (const frame of frames) this.#take(frame);
        await this.#rest();
      }
    } catch (error) {
      this.#report(error);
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
      await this.#post("input", { data_base64: btoa(piece) });
      this.#restMillis = SHORTEST_REST_MILLIS;
      this.#wake();
    }
    this.#writing = false;
  }

  /** @param {Size} size */
  resize(size) {
    if (!this.#ended) this.#post("resize", size);
  }

  /** Kills the shell and what it started, even in a sandbox that is paused. */
  async close() {
    if (this.#ended) return;
    this.#ended = true;
    try {
      await callAs(this.#userId, "DELETE", `/v1/${await this.#path}?grace_ms=0`);
    } catch (error) {
      const isGoneAlready = error instanceof Refusal && error.status === 404;
      if (!isGoneAlready) throw error;
    }
  }

  /** @param {Frame} frame */
  #take(frame) {
    if (this.#ended || frame.type === "error") return;
    this.#restMillis = SHORTEST_REST_MILLIS;
    if (frame.type === "data") {
      // A sandbox keeps only the newest output.
      if (frame.seq > this.#seq + 1)
        this.#listener.output(new TextEncoder().encode("\r\n[some output was dropped]\r\n"));
      this.#seq = frame.seq;
      this.#listener.output(fromBase64(frame.data_base64));
    } else if (frame.type === "exit") {
      this.#ended = true;
      this.#listener.state(`The shell ended (${frame.signal ?? `exit ${frame.exit_code}`}).`);
    }
  }

  /** Waits the longer, the longer nothing has happened. */
  #rest() {
    const millis = this.#restMillis;
    this.#restMillis = Math.min(2 * millis, LONGEST_REST_MILLIS);
    return new Promise((resolve) => {
      this.#wake = () => resolve(undefined);
      setTimeout(resolve, millis);
    });
  }

  /** @param {string} route @param {object} body */
  async #post(route, body) {
    try {
      await callAs(this.#userId, "POST", `/v1/${await this.#path}/${route}`, body);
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
