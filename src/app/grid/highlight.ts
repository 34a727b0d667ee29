import { create } from 'zustand';
import type { Range } from '../../engine/document/piece';

/** The bytes of the value that the pointer is over, in a panel. The grid outlines them. */
export const useHighlight = create<{ range?: Range }>(() => ({}));
export const highlight = (range?: Range): void => useHighlight.setState({ range });

const FIELD_COLOURS = 6;
export const fieldColourName = (colour: number): string => `field-${colour % FIELD_COLOURS}`;
export const fieldColour = (colour: number): string => `var(--${fieldColourName(colour)})`;
