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

export interface Fault {
  description: string;
  strikes: number;
  active: boolean;
}

export interface Body {
  text: string;
  truncated: boolean;
}

export interface Request {
  number: number;
  at: string;
  method: string;
  path: string;
  query: string;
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
