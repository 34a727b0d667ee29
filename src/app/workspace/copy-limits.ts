// How many bytes Nybble copies, so that a document does not depend on a file.

/** A file of the user's up to this size is copied into the browser's storage. A larger one is asked for again. */
export const MAX_COPIED = 64 << 20;
/** Bytes that Nybble made, such as an inflated file, exist nowhere else, so more of them are copied. */
export const MAX_COPIED_RESULT = 2 ** 31;
