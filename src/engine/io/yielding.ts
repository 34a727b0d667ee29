const SLICE_MS = 5;

/** Goes on in a task of its own. It waits for a message, because timers are slowed to one a second in a background tab. */
export const yieldToEvents = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });

/** Runs a generator to its end on the main thread, letting the page draw and take input every few milliseconds. */
export async function inSlices<T>(work: Generator<unknown, T>): Promise<T> {
  let since = performance.now();
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() - since < SLICE_MS) continue;
    await yieldToEvents();
    since = performance.now();
  }
}
