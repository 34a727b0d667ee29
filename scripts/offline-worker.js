// The service worker that keeps the app for use offline. It answers for the build's own files and nothing else.
// offline-plugin.js puts `BUILD` before it: an id, the page's script, and every file's path.

const { scope } = self.registration;
/** Caches belong to the whole origin, which other apps and other copies of Nybble may share. */
const PREFIX = `nybble ${scope} `;
const CACHE = PREFIX + BUILD.id;
const PAGE = 'index.html';

const pathOf = (url) => (url.startsWith(scope) ? url.slice(scope.length).replace(/[?#].*/, '') : undefined);
const isPage = (url) => ['', PAGE].includes(pathOf(url));
const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));
const kept = (path, cacheName) => caches.match(scope + path, { cacheName, ignoreVary: true });

/** Refuses what a host gives in the middle of a release: another build's page, or a page in place of a missing file. */
async function download(path) {
  const response = await fetch(scope + path, { cache: 'no-cache' });
  const body = await response.blob();
  const isRight =
    path === PAGE ? (await body.text()).includes(BUILD.entry) : !body.type.startsWith('text/html');
  if (!response.ok || !isRight) throw new Error(`${path} is missing, or from another build.`);
  // A copy forgets any redirect, and a browser shows no page that remembers one.
  return new Response(body, { headers: response.headers });
}

/** The page goes in last, so a cache that has it is whole. */
async function keepBuild() {
  if (await kept(PAGE, CACHE)) return;
  const others = BUILD.files.filter((path) => path !== PAGE);
  const [page, ...responses] = await Promise.all([PAGE, ...others].map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(others.map((path, i) => cache.put(scope + path, responses[i])));
  await cache.put(scope + PAGE, page);
}

/** For a window that runs this build. Any other window may still need an older one's files. */
async function removeOtherBuilds() {
  const names = await ownCaches();
  const windows = await self.clients.matchAll({ includeUncontrolled: true });
  const { installing, waiting } = self.registration;
  if (installing || waiting || windows.filter(({ url }) => isPage(url)).length > 1) return;
  await Promise.all(names.filter((name) => name !== CACHE).map((name) => caches.delete(name)));
}

/** A name in assets/ holds a hash of its contents, so any build's copy is the right one. */
async function find(path) {
  const own = await kept(path, CACHE);
  if (own || !path.startsWith('assets/')) return own;
  return (await Promise.all((await ownCaches()).map((name) => kept(path, name)))).find(Boolean);
}

self.addEventListener('install', (event) => event.waitUntil(keepBuild()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('message', (event) => {
  if (event.data === 'take over') self.skipWaiting();
  // Anything on the origin can delete a cache, so each visit makes sure of it.
  else if (event.data?.running === scope + BUILD.entry) event.waitUntil(keepBuild().then(removeOtherBuilds));
});

self.addEventListener('fetch', (event) => {
  const { request } = event;
  const path = request.mode === 'navigate' && isPage(request.url) ? PAGE : pathOf(request.url);
  if (request.method !== 'GET' || !(BUILD.files.includes(path) || path?.startsWith('assets/'))) return;
  event.respondWith(
    find(path)
      .catch(() => undefined)
      .then((response) => response ?? fetch(request)),
  );
});
