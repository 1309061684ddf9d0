/** Runs a test in a world of its own, with the SDKs' variables pointing there, and returns what the test does. */
export function withEmulator<T>(...args: OptionsThen<WorldOptions, (world: World) => T | PromiseLike<T>>): Promise<T>;

/**
 * Runs a test once cleanly, and then once for each point at which the service could have failed it.
 * It rejects with all that was found.
 */
export function exploreFailures(...args: OptionsThen<ExploreOptions, ExploredTest>): Promise<ExploredRun[]>;

/** The emulator refused a call, could not be reached, or has failed the test. */
export class EmulatorError extends Error {
  /** That of the emulator's reply, if it refused a call. */
  readonly status: number | undefined;
}

/** One test's own CreateOS. Give `baseUrl` and `apiKey` to the code under test. */
export interface World {
  readonly name: string;
  readonly baseUrl: string;
  readonly apiKey: string;
  /** Calls a route under `/_emulator/`, and returns the reply's `data`. The body is sent as it is. */
  // biome-ignore lint/suspicious/noExplicitAny: as with JSON.parse, the caller knows the shape.
  control<T = any>(method: string, path: string, body?: unknown): Promise<T>;
  /** Says what a program does. */
  stubCommand(program: string, stub?: CommandStub): Promise<void>;
  /** Says what a URL answers to a sandbox. A `*` stands for any text. */
  stubUrl(url: string, stub?: UrlStub): Promise<void>;
  /** Adds a fault, as in `inject({ status: 503, method: "POST", path: "/v1/sandboxes", times: 2 })`. */
  inject(fault: Fault): Promise<void>;
  /** Returns the time on this world's clock. */
  now(): Promise<Date>;
  /** Moves the clock, and resolves once everything that was due has happened. */
  advanceSeconds(seconds: number): Promise<void>;
  /** Rejects if a sandbox that a request created is still alive. */
  assertNoLeaks(): Promise<void>;
}

/** Paths start from the working directory. */
export interface WorldOptions {
  /** Spelt as in a config file. They win over `config`. */
  settings?: Record<string, unknown>;
  /** The path of a config file, in YAML or JSON. */
  config?: string;
  /** The path of a recording to replay. With `CREATEOS_RECORD=1` the test runs on Docker, and writes it if it passes. */
  recording?: string;
}

export interface ExploreOptions extends WorldOptions {
  /** With 2, the requests that a fault caused are failed too. */
  depth?: 1 | 2;
  maxRuns?: number;
  /** Words of the names of points, with `*` for any text. */
  only?: readonly string[];
  except?: readonly string[];
  /** Whether a command that ran twice is a finding. */
  repeatedCommands?: boolean;
  hangSeconds?: number;
}

/** Nothing can stop a promise, so `signal` tells a run that has hung to give up. */
export type ExploredTest = (world: World, signal: AbortSignal) => unknown;

export interface ExploredRun {
  name: string;
  verdict: "passed" | "failed" | "skipped";
  message: string;
}

export type OptionsThen<Options, Test> = [test: Test] | [options: Options, test: Test];

/** Seconds, not milliseconds, or text with a unit. */
export type Duration = number | `${number}${"ms" | "s" | "m" | "h" | "d"}`;

/** Bytes, or text with a unit, such as `"2GiB"`. */
export type Size = number | string;

export type Operation = "pause" | "resume" | "fork" | "build" | "mount" | "snapshot";

export interface StubResponse {
  status?: number;
  headers?: Record<string, string>;
  body?: string;
  bodyBase64?: string;
  size?: Size;
}

export type Step =
  | { stdout: string }
  | { stderr: string }
  | { wait: Duration }
  | { compute: { cpuTime: Duration; cores?: number } }
  | { use: { cpuCores?: number; memoryBytes?: Size } }
  | { transfer: { egressBytes?: Size; ingressBytes?: Size } }
  | { file: { path: string; content?: string; contentBase64?: string } }
  | { serve: StubResponse & { port: number } }
  | { vanish: true };

/** The program takes the `steps`, and then prints `stdout` and `stderr`. */
export interface CommandStub {
  args?: readonly string[];
  argsStartingWith?: readonly string[];
  argsMatching?: string;
  times?: number;
  steps?: readonly Step[];
  stdout?: string;
  stderr?: string;
  exitCode?: number;
}

export interface UrlStub extends StubResponse {
  method?: string;
  times?: number;
}

/** Has exactly one effect, and whatever narrows it. */
export interface Fault {
  status?: number;
  message?: string;
  reply?: StubResponse;
  rateLimit?: true;
  maintenance?: true;
  notReady?: true;
  delay?: Duration;
  slowBody?: Size;
  resetConnection?: true;
  loseReply?: true;
  cutStreamAfter?: number;
  failStreamAfter?: number;
  vanish?: true;
  stall?: Operation;
  fail?: Operation;
  slow?: Operation;
  by?: Duration;
  afterWork?: boolean;
  retryAfter?: Duration;
  method?: string;
  path?: string;
  bodyContaining?: string;
  account?: string;
  sandbox?: string;
  skip?: number;
  times?: number;
  lasting?: Duration;
  probability?: number;
}
