import { readPasted as read } from '../formats/paste';
import { attempt } from '../values/input-error';

export const readPasted = (text: string) => attempt(() => read(text));
