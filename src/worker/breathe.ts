const SLICE_MS = 10;

/** Runs a generator to its end on the main thread, letting the page draw and take input every few milliseconds. */
export async function inSlices<T>(work: Generator<unknown, T>): Promise<T> {
  let since = performance.now();
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - since < SLICE_MS) continue;
    // A message, because timers are slowed to one a second in a background tab.
    await new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    since = performance.now();
  }
}
