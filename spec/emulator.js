// The running emulator that the JavaScript checks are pointed at.
import assert from "node:assert/strict";

export const baseUrl = process.env.EMULATOR_URL ?? "";

// Without a URL, an SDK would call the hosted service.
assert.match(baseUrl, /^http:\/\/(127\.0\.0\.1|localhost):\d+(\/_worlds\/\w+)?$/, "set EMULATOR_URL to a loopback URL");

export async function call(method, path, body, key = "alice") {
  const reply = await fetch(baseUrl + path, {
    method,
    headers: { "Content-Type": "application/json", "X-Api-Key": key },
    body: body && JSON.stringify(body),
  });
  const text = await reply.text();
  assert.ok(reply.ok, text);
  return JSON.parse(text).data;
}

export function control(method, path, body) {
  return call(method, `/_emulator/${path}`, body);
}
