/** Made by scripts/kernels-plugin.js from assembly/index.ts. */
declare module 'virtual:kernels' {
  const base64: string;
  export default base64;
}
