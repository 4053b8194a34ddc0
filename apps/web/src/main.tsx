import { isViewer } from './bridge/credentials.ts';
import { followSessionList } from './bridge/session-list.ts';
import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './ui/tokens.css';
import './ui/base.css';
import './ui/controls.css';
import './ui/forms.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { App } from './app/App.tsx';
import { followBuild } from './bridge/build.ts';
import { askBeforeLosingWork } from './bridge/leaving.ts';
import { openOutbox } from './bridge/outbox.ts';
import { queryClient } from './bridge/queries.ts';
import { socket } from './bridge/socket.ts';
import { ignoreStraySecondClicks } from './ui/double-click.ts';
import { tolerateTranslation } from './ui/translation.ts';
import { followVisualViewport } from './ui/visual-viewport.ts';

socket.start();
if (!isViewer) {
  followSessionList();
  openOutbox();
}
askBeforeLosingWork();
followBuild();
followVisualViewport();
ignoreStraySecondClicks();
tolerateTranslation();

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <QueryClientProvider client={queryClient}>
      <Router base={new URL(document.baseURI).pathname.replace(/\/$/, '')}>
        <App />
      </Router>
    </QueryClientProvider>,
  );
}
