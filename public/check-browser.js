// Tells the user of a browser that is too old. It stands apart from the app, which such a browser may not even parse.
(() => {
  const isNewEnough =
    window.CSS &&
    CSS.supports('color', 'light-dark(red, blue)') &&
    window.AbortSignal &&
    'any' in AbortSignal &&
    'canParse' in URL &&
    'toWellFormed' in String.prototype;
  if (isNewEnough) return;
  const message = document.createElement('p');
  message.setAttribute('role', 'alert');
  message.textContent =
    'This browser is too old for Nybble, which may not work here. It needs Chrome or Edge 123, Firefox 124, Safari 17.5, or a later one.';
  message.style.cssText =
    'position:fixed;top:0;left:0;right:0;z-index:99;margin:0;padding:16px;background:#fde8e8;color:#7a1212;font:15px sans-serif';
  document.body.appendChild(message);
})();
