export const MAX_SAMPLES = 16;
