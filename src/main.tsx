import './ui/theme.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { openLink } from './state/link';
import { guarded } from './state/notices';
import { App } from './ui/app/App';
import { listenToWindow } from './ui/app/window-events';
import { warmUp } from './worker/client';
import { sweepTemp } from './worker/temp-files';

warmUp();
listenToWindow();
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
guarded(() => openLink(location.hash));
// The grid's font is fetched before the first file needs it.
document.fonts.load('13px "JetBrains Mono"').catch(() => {});
void sweepTemp();
