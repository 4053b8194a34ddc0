import { loadScreen } from './load-screen.ts';
import { openSession, showPushed } from './notifications.ts';
import { isScreen, worker } from './scope.ts';

/**
 * The service worker. It stores nothing, so it has no page to serve that could be stale, and any version of it suits any
 * page. It shares only types with the page: a shared chunk would make it a module, which not every browser runs.
 */

worker.addEventListener('install', (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.mode === 'navigate' && request.method === 'GET' && isScreen(request.url))
    event.respondWith(loadScreen(request));
});

worker.addEventListener('push', (event) => event.waitUntil(showPushed(event.data)));

worker.addEventListener('notificationclick', (event) => {
  event.notification.close();
  event.waitUntil(openSession(event.notification.tag));
});
