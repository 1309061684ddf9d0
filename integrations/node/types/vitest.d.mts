import type { TestAPI } from "vitest";
import type { ExploredTest, ExploreOptions, OptionsThen, World, WorldOptions } from "./index.js";

/** vitest's `test`, with a world for each test in the fixture `createosEmulator`. */
export const test: TestAPI<{ createosEmulator: World }>;

/** Returns a `test` whose worlds have these options. In `recording`, `{test}` stands for the test's name. */
export function testWith(options: WorldOptions): typeof test;

/** Declares a test that runs once cleanly, and then once for each point at which the service could have failed it. */
export function testEveryFailure(name: string, ...args: OptionsThen<ExploreOptions, ExploredTest>): void;
