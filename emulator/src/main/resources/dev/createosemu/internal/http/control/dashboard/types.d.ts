// The parts of the control API's replies that the dashboard reads.

export interface World {
  revision: string;
  seed: number;
  clock: { mode: string; now: string };
}

export interface Sandbox {
  id: string;
  name: string;
  user_id: string;
  status: string;
  shape: string;
  rootfs: string;
  labels: Record<string, string>;
  bandwidth: { quota_bytes: number; egress_bytes: number };
}

export interface Sample {
  at: string;
  cpu_cores: number;
  memory_bytes: number;
  egress_bytes_per_second: number;
  ingress_bytes_per_second: number;
}

export interface Command {
  program: string;
  args: string[];
  answer: string;
  exit_code: number | null;
}

export interface Gap {
  what: string;
  command: string[];
}

export interface Fault {
  description: string;
  strikes: number;
  active: boolean;
}

export interface Body {
  text: string;
  truncated: boolean;
  masked: boolean;
}

export interface Request {
  number: number;
  at: string;
  method: string;
  path: string;
  query: string;
  user_id: string;
  headers: Record<string, string>;
  body: Body;
  status: number;
  reply: Body;
  fault: string;
}

export interface Journal {
  requests: Request[];
  dropped: number;
}

export interface Account {
  user_id: string;
  name: string;
  of_default_key: boolean;
  templates: number;
  networks: number;
  disks: number;
  snapshots: number;
}

export interface Stub {
  description: string;
  uses: number;
  active: boolean;
  near_miss: string;
}

/** A template, network, disk or snapshot. */
export interface Resource {
  id: string;
  name?: string;
  status?: string;
  base?: string;
  member_count?: number;
  config?: { bucket: string; endpoint: string };
  type?: string;
  size_bytes?: number;
}

export type Frame =
  | { type: "data"; seq: number; data_base64: string }
  | { type: "exit"; exit_code?: number; signal?: string }
  | { type: "error"; error: string }
  | { type: "heartbeat" };

declare global {
  /** Defined by xterm.js, which is no module. */
  const Terminal: typeof import("xterm").Terminal;
}

export interface Save {
  name: string;
  at: string;
  live_sandboxes: number;
}
