/** How the characters of a relative search may be stored. */
export const CHARACTER_FORMS = ['1 byte', '2 bytes, little-endian', '2 bytes, big-endian'] as const;

export type CharacterForm = (typeof CHARACTER_FORMS)[number];

export const NO_RELATIVE_MATCH =
  'Nothing fits. Try another word, or a part of one, in the case that is shown on screen. Text that is compressed, or whose letters are out of order, cannot be found this way.';
