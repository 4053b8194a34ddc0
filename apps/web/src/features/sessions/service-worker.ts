/** Installs the service worker, and resolves once it is active. Undefined where there is none, as over plain HTTP. */
export async function activeWorker(): Promise<ServiceWorkerRegistration | undefined> {
  const registration = await navigator.serviceWorker?.register('service-worker.js', { updateViaCache: 'none' });
  // `serviceWorker.ready` could be the worker of another bridge, whose base path is above this one's.
  const coming = registration?.active ? undefined : (registration?.installing ?? registration?.waiting);
  while (coming && !registration?.active) {
    if (coming.state === 'redundant') throw new Error('its service worker could not be installed');
    await new Promise((resolve) => coming.addEventListener('statechange', resolve, { once: true }));
  }
  return registration;
}
