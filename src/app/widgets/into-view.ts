/** As a ref: scrolls to its element. */
export const intoView = (element: HTMLElement | null): void => {
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
};
