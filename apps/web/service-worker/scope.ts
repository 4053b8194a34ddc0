declare const self: ServiceWorkerGlobalScope;

export const worker = self;

/** The owner's screens. The scope can hold more: the bridge's other routes, a proxy's, or another program's. */
const SCREEN = /^(|settings(\/\w+)?|overview|schedules|usage|(sessions|races|replays)\/\w+(\/beside\/\w+)?)$/;

export function isScreen(url: string): boolean {
  const { origin, pathname } = new URL(url);
  const { scope } = worker.registration;
  const address = origin + pathname;
  return address.startsWith(scope) && SCREEN.test(address.slice(scope.length));
}
