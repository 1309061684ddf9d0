// Runs readings and the user's actions, and shows what went wrong with them.
import { Refusal } from "./control.js";
import { byId } from "./dom.js";
import { tell, withdraw } from "./notices.js";

const PATIENCE_MILLIS = 3000;
const SILENT = "The emulator does not answer. It may be suspended or busy, and the page goes on when it does.";

let read = async () => {};
let lastReading = Promise.resolve();
let isQueued = false;

/** @param {() => Promise<void>} readAndShow */
export function onRefresh(readAndShow) {
  read = readAndShow;
}

/** One at a time, so that an older reading never replaces a newer one. */
export function refresh() {
  if (!isQueued) {
    isQueued = true;
    lastReading = lastReading.then(readOnce);
  }
  return lastReading;
}

/** @param {() => Promise<unknown>} action */
export async function act(action) {
  withdraw("refusal");
  withdraw("hint");
  try {
    await action();
  } catch (error) {
    showFailure(error);
  }
  await refresh();
}

/** @param {unknown} error */
export function showFailure(error) {
  tell("refusal", describe(error));
}

async function readOnce() {
  isQueued = false;
  const impatience = setTimeout(() => tell("offline", SILENT), PATIENCE_MILLIS);
  try {
    await read();
    withdraw("offline");
    byId("unlock").hidden = true;
  } catch (error) {
    tell("offline", describe(error));
    if (error instanceof Refusal && error.status === 401) byId("unlock").hidden = false;
  } finally {
    clearTimeout(impatience);
  }
}

/** @param {unknown} error */
function describe(error) {
  return error instanceof Refusal ? error.message : `The emulator does not answer (${error}).`;
}
