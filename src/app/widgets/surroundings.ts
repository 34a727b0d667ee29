// What widgets need from the page around them. The shell provides it.
import { createContext } from 'react';

/** Closes the dialog that a widget is in, unless another has taken its place. */
export const DialogCloser = createContext((): void => {});

/** Gives the keyboard's focus back to where typing goes. */
export const FocusReturner = createContext((): void => {});
