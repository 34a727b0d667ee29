import './widgets/theme.css';
import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { warmUp } from '../hosts/browser/client';
import { App, fetchEditorEarly } from './shell/App';
import { FEATURES } from './shell/features';
import { keepForOffline } from './shell/offline';
import { start } from './shell/starting';
import { followThemeSetting } from './shell/theme';
import { listenToWindow } from './shell/window-events';
import { install } from './workspace/installed';
import { guarded } from './workspace/notices';

install(FEATURES);
followThemeSetting();
fetchEditorEarly();
warmUp();
listenToWindow();
const root = createRoot(document.getElementById('root') as HTMLElement);
// Keys are heard from here on, so what they open must be there to take the next.
flushSync(() =>
  root.render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
guarded(start);
// The grid's font is fetched before the first file needs it.
document.fonts.load('13px "JetBrains Mono"').catch(() => {});
keepForOffline();
