// Runs readings and the user's actions, and shows what went wrong with them.
import { Refusal } from "./control.js";
import { byId } from "./dom.js";

let read = async () => {};
let lastRefresh = Promise.resolve(true);

/** @param {() => Promise<void>} readAndShow */
export function onRefresh(readAndShow) {
  read = readAndShow;
}

/** One at a time, so that an older reading never replaces a newer one. */
export function refresh() {
  lastRefresh = lastRefresh.then(() => attempt("offline", read));
  return lastRefresh;
}

/** Returns whether it succeeded. @param {() => Promise<unknown>} action */
export async function act(action) {
  const succeeded = await attempt("refusal", action);
  await refresh();
  return succeeded;
}

/** @param {string} noticeId @param {() => Promise<unknown>} action */
async function attempt(noticeId, action) {
  const notice = byId(noticeId);
  try {
    await action();
    notice.hidden = true;
    byId("unlock").hidden = true;
    return true;
  } catch (error) {
    const text = error instanceof Refusal ? error.message : `The emulator does not answer (${error}).`;
    if (notice.textContent !== text) notice.textContent = text;
    notice.hidden = false;
    byId("unlock").hidden = !(error instanceof Refusal && error.status === 401);
    return false;
  }
}
