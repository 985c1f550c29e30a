/** The page's side of service-worker.js: asks for the offline copy and follows what becomes of it. */

import { settings } from "./settings.js";

/** @typedef {"saving" | "ready" | "update" | "unavailable"} OfflineState */

const SCRIPT = "service-worker.js";

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/**
 * @param {ServiceWorker} worker
 * @returns {Promise<{version: string, complete: boolean}>}
 */
function describe(worker) {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => resolve(data);
    worker.postMessage("describe", [port2]);
  });
}

/** @returns {Promise<OfflineState | "damaged">} */
async function currentState() {
  const { active, waiting, installing } = registration ?? {};
  if (active?.state !== "activated") return active || waiting || installing ? "saving" : "unavailable";
  const { version, complete } = await describe(waiting ?? active);
  if (version !== settings.version) return installing ? "saving" : "update";
  if (!complete) return installing ? "saving" : "damaged";
  // A forced reload fetched this version past the old copy, so the page is already running it.
  waiting?.postMessage("take-over");
  return "ready";
}

/**
 * Store the site for offline use, and look for a new version whenever the user comes back to the tab.
 * Storage that is full or forbidden ends in "unavailable", and costs nothing else.
 * @param {(state: OfflineState) => void} onState
 */
export function keepOfflineCopy(onState) {
  let lastReport = 0;
  let mayRepair = true;

  async function report() {
    const turn = ++lastReport;
    const state = await currentState();
    if (turn !== lastReport) return;
    if (state !== "damaged") return onState(state);
    if (!mayRepair || !navigator.onLine) return onState("unavailable");
    mayRepair = false;
    await registration?.unregister();
    // The same address would only bring the old registration back, without installing anything.
    await register(`${SCRIPT}?repair=${Date.now()}`);
  }

  function follow() {
    for (const worker of [registration?.installing, registration?.waiting, registration?.active]) {
      worker?.addEventListener("statechange", report);
    }
    report();
  }

  /** @param {string} script */
  async function register(script) {
    registration = await navigator.serviceWorker.register(script).catch(() => undefined);
    registration?.addEventListener("updatefound", follow);
    follow();
  }

  async function refresh() {
    registration = await navigator.serviceWorker.getRegistration();
    // A site above ours on the same host may have a service worker of its own.
    if (registration?.scope !== new URL("./", location.href).href) return register(SCRIPT);
    registration.addEventListener("updatefound", follow);
    follow();
    // Fails with no network, which is no news.
    await registration.update().catch(() => {});
  }

  // Private windows and plain http have no service workers, or throw when asked for them.
  const tryRefresh = () => refresh().catch(() => onState("unavailable"));
  addEventListener("online", tryRefresh);
  document.addEventListener("visibilitychange", () => document.hidden || tryRefresh());
  tryRefresh();
}

/** Reload into the new version. The inputs are in the address, so they come along. */
export function applyUpdate() {
  const waiting = registration?.waiting;
  if (!waiting) return location.reload();
  waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
  waiting.postMessage("take-over");
}
