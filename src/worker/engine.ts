/** For tuning only: no result depends on it. */
export const isChromium = typeof navigator === 'object' && 'userAgentData' in navigator;
