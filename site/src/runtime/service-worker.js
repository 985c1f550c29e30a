/**
 * The offline copy. A version serves only once all its files are stored and verified, and takes over from
 * the last one only when the user agrees or has closed every tab. offline-copy.js is the page's side.
 */

import { PrecacheController } from "workbox-precaching";
import { registerRoute } from "workbox-routing";

// The DOM's types, which the rest of the site needs, cannot be loaded beside a service worker's.
const scope = /** @type {any} */ (self);
/** @type {{version: string, entries: import("workbox-precaching").PrecacheEntry[]}} Written by the build. */
const { version, entries } = scope.RELEASE;
const home = new URL("./", location.href).href;
const PAGE = `${home}index.html`;

/** @type {import("workbox-core").WorkboxPlugin} A host in the middle of a deploy may send another version's page. */
const onlyThisVersion = {
  async cacheWillUpdate({ request, response }) {
    const isOtherPage = request.url === PAGE && !(await response.clone().text()).includes(version);
    return response.ok && !isOtherPage ? response : null;
  },
};

const copy = new PrecacheController({ plugins: [onlyThisVersion] });
copy.addToCacheList(entries);

scope.addEventListener("install", copy.install);

scope.addEventListener("activate", (/** @type {any} */ event) => {
  const takeOver = async () => {
    await scope.clients.claim();
    // Other tabs still run the old version and may yet need its files: the next update removes them.
    if ((await scope.clients.matchAll()).length <= 1) await copy.activate(event);
  };
  event.waitUntil(takeOver());
});

registerRoute(
  ({ url }) => [home, PAGE].includes(url.origin + url.pathname),
  copy.createHandlerBoundToURL(PAGE),
);

// Assets are named after their content, so one of an older version is found under its own address.
registerRoute(
  ({ url }) => url.href.startsWith(`${home}assets/`) || Boolean(copy.getCacheKeyForURL(url.href)),
  async ({ request }) => {
    const key = copy.getCacheKeyForURL(request.url) ?? request.url;
    const stored = await caches.match(key, { cacheName: copy.strategy.cacheName }).catch(() => undefined);
    return stored ?? fetch(request);
  },
);

/** Other sites of the same origin, as on GitHub Pages, can empty our cache. */
async function isComplete() {
  const cache = await caches.open(copy.strategy.cacheName);
  const stored = new Set((await cache.keys()).map((request) => request.url));
  return [...copy.getURLsToCacheKeys().values()].every((key) => stored.has(key));
}

scope.addEventListener("message", (/** @type {any} */ event) => {
  if (event.data === "take-over") event.waitUntil(scope.skipWaiting());
  if (event.data === "describe") {
    const checking = isComplete().catch(() => false);
    event.waitUntil(checking.then((complete) => event.ports[0].postMessage({ version, complete })));
  }
});
