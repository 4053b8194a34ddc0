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
import { connect } from './bridge/connect.ts';
import { holdImportsWhileOffline } from './bridge/lazy-part.tsx';
import { askBeforeLosingWork } from './bridge/leaving.ts';
import { keepQueriesFresh, queryClient } from './bridge/queries.ts';
import { ClientContext } from './bridge/use-client.ts';
import { aroundNavigation } from './ui/back.ts';
import { ignoreStraySecondClicks } from './ui/double-click.ts';
import { tolerateTranslation } from './ui/translation.ts';
import { followVisualViewport } from './ui/visual-viewport.ts';
import { followPreferences } from './workbench/preferences.ts';

followPreferences();
const client = connect();
keepQueriesFresh(client);
holdImportsWhileOffline(client.socket);
askBeforeLosingWork(client);
followBuild(client.socket);
followVisualViewport();
ignoreStraySecondClicks();
tolerateTranslation();

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <ClientContext value={client}>
      <QueryClientProvider client={queryClient}>
        <Router aroundNav={aroundNavigation} base={new URL(document.baseURI).pathname.replace(/\/$/, '')}>
          <App />
        </Router>
      </QueryClientProvider>
    </ClientContext>,
  );
}
