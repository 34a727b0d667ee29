import { create } from 'zustand';
import type { Range } from '../../engine/document/piece';

/** The bytes of the value that the pointer is over, in a panel. The grid outlines them. */
export const useHighlight = create<{ range?: Range }>(() => ({}));
export const highlight = (range?: Range): void => useHighlight.setState({ range });

const FIELD_COLOURS = 6;
export const fieldColourName = (colour: number): string => `field-${colour % FIELD_COLOURS}`;
export const fieldColour = (colour: number): string => `var(--${fieldColourName(colour)})`;

/** Yellow and orange are left to matches and edits, and blue to the selection. Neighbours are far apart in hue. */
const OVERLAY_HUES = [195, 355, 145, 310];
export const overlayHue = (colour: number): number => OVERLAY_HUES[colour % OVERLAY_HUES.length] ?? 0;
export const overlayColour = (colour: number): string => `oklch(0.7 0.13 ${overlayHue(colour)})`;
