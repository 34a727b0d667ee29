/** Made by scripts/manual-plugin.js from docs/. */
declare module 'virtual:manual' {
  type Page = import('./model').Page;
  const pages: readonly [Page, ...Page[]];
  export default pages;
}
