import { type RefObject, useEffect, useState } from 'react';

interface Size {
  width: number;
  height: number;
}

const lastSizes = new Map<string, Size>();

/**
 * An element's size in pixels. It arrives a frame after the element does, which keeps what depends on it out of
 * the first task. An element that replaces one of the same `name` starts with that one's size.
 */
export function useSize(ref: RefObject<HTMLElement | null>, name: string): Size {
  const [size, setSize] = useState(lastSizes.get(name) ?? { width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver((entries) => {
      const { width = 0, height = 0 } = entries.at(-1)?.contentRect ?? {};
      lastSizes.set(name, { width, height });
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    });
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, [ref, name]);
  return size;
}
