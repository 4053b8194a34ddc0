let installed: Promise<ServiceWorkerRegistration | undefined> | undefined;

/** The service worker, once it is active. Undefined where there is none, as over plain HTTP. A failure is tried again. */
export function activeWorker(): Promise<ServiceWorkerRegistration | undefined> {
  installed ??= install().catch((error: unknown) => {
    installed = undefined;
    throw error;
  });
  return installed;
}

async function install(): Promise<ServiceWorkerRegistration | undefined> {
  const registration = await navigator.serviceWorker?.register('service-worker.js', { updateViaCache: 'none' });
  // `serviceWorker.ready` could be the worker of another bridge, whose base path is above this one's.
  const coming = registration?.active ? undefined : (registration?.installing ?? registration?.waiting);
  while (coming && !registration?.active) {
    if (coming.state === 'redundant') throw new Error('its service worker could not be installed');
    await new Promise((resolve) => coming.addEventListener('statechange', resolve, { once: true }));
  }
  return registration;
}
