import { useCallback, useEffect, useState } from 'react';

/** Rows must not move under an open cell, nor during the click that leaves it for another. `hold` returns what ends it. */
export function useHold(): { isHeld: boolean; hold(): () => void } {
  const [holds, setHolds] = useState(0);
  const [isPressed, setPressed] = useState(false);
  const isHeld = holds > 0 || isPressed;
  useEffect(() => {
    if (!isHeld) return;
    const controller = new AbortController();
    const options = { capture: true, signal: controller.signal };
    addEventListener('pointerdown', () => setPressed(true), options);
    // The click comes after these.
    for (const type of ['pointerup', 'pointercancel', 'contextmenu'])
      addEventListener(type, () => setTimeout(() => setPressed(false)), options);
    return () => controller.abort();
  }, [isHeld]);
  const hold = useCallback(() => {
    setHolds((count) => count + 1);
    return () => setHolds((count) => count - 1);
  }, []);
  return { isHeld, hold };
}
