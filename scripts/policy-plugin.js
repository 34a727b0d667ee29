/** docs/hosting.md gives the reason for each allowance. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "frame-src 'self'",
  "manifest-src 'self'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Puts the Content-Security-Policy into the built page. The dev server needs inline code, so it has none. */
export function policy() {
  return {
    name: 'policy',
    apply: 'build',
    transformIndexHtml(html) {
      // A policy covers only what follows it.
      const charset = '<meta charset="utf-8" />';
      return replaceOnce(
        html,
        charset,
        `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
      );
    },
    transform: {
      // CodeMirror writes a <style> element, which the policy refuses. In a shadow root it uses a constructed
      // sheet, which the policy allows; this makes it do so in a document too.
      filter: { id: /\/style-mod\/src\/style-mod\.js$/ },
      handler: (code) =>
        replaceOnce(code, '!root.head && root.adoptedStyleSheets', 'root.adoptedStyleSheets'),
    },
  };
}

function replaceOnce(text, from, to) {
  const parts = text.split(from);
  if (parts.length !== 2) throw new Error(`The policy plugin expects ${from} exactly once.`);
  return parts.join(to);
}
