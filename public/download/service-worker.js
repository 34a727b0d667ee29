// Turns chunks from the page into a download, for output that there is no room to store first.
// The page sends a port and loads this scope's URL in a frame; each message on the port is answered
// when the browser wants more, so nothing piles up.

const offers = new Map();

self.addEventListener('install', () => self.skipWaiting());

self.addEventListener('message', ({ data, ports: [port] }) => {
  // Without a port, the message only keeps this worker from being put to sleep.
  if (!port) return;
  offers.set(data.id, { ...data, port });
  port.postMessage('ready');
});

/** The stream holds one chunk, and the browser another. One this far back has long been written. */
const CHUNKS_HELD = 8;

/** Frees a buffer now, by sending it nowhere. The collector lets hundreds of megabytes pile up first. */
const { port1: nowhere, port2: farEnd } = new MessageChannel();
farEnd.close();
const free = ({ buffer }) => nowhere.postMessage(null, [buffer]);

function streamFrom(port) {
  const recent = [];
  let arrived = () => {};
  return new ReadableStream({
    start(controller) {
      port.onmessage = ({ data }) => {
        if (data === 'close') return controller.close();
        if (data === 'abort') return controller.error(new Error('The download was stopped.'));
        controller.enqueue(data);
        if (recent.push(data) > CHUNKS_HELD) free(recent.shift());
        arrived();
      };
    },
    // With no promise, a stream asks again for a chunk that is already on its way, and they pile up.
    pull: () =>
      new Promise((resolve) => {
        arrived = resolve;
        port.postMessage('more');
      }),
    cancel: () => port.postMessage('cancelled'),
  });
}

self.addEventListener('fetch', (event) => {
  const id = new URL(event.request.url).pathname.split('/').pop();
  const offer = offers.get(id);
  if (!offer) return;
  offers.delete(id);
  const name = encodeURIComponent(offer.name).replace(
    /['()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16)}`,
  );
  const headers = {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
    'X-Content-Type-Options': 'nosniff',
    // With a length, a download that stops early counts as failed, not as a short file.
    ...(offer.size === undefined ? {} : { 'Content-Length': String(offer.size) }),
  };
  event.respondWith(new Response(streamFrom(offer.port), { headers }));
});
