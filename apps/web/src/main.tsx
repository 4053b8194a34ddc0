import { isViewer } from './bridge/credentials.ts';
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
import { deliverAll } from './bridge/outbox.ts';
import { queryClient } from './bridge/queries.ts';
import { socket } from './bridge/socket.ts';
import { followVisualViewport } from './ui/visual-viewport.ts';

socket.start();
if (!isViewer) deliverAll();
followBuild();
followVisualViewport();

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
