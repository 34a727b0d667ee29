/** False also where that cannot be told, so nothing may go wrong if it is false in Chromium. */
export const isChromium = typeof navigator === 'object' && 'userAgentData' in navigator;
