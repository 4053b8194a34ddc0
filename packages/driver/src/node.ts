/** All of the driver that needs no browser. */

export * from './docs.ts';
export { installBuild } from './installation.ts';
export * from './png.ts';
export * from './programs.ts';
export * from './public/bridge-process.ts';
export * from './sandbox.ts';
export * from './slow-link.ts';
export * from './socket-client.ts';
export * from './socket-git.ts';
export * from './socket-review.ts';
export * from './socket-session.ts';
export * from './steps.ts';
export * from './test-app.ts';
export * from './test-http-proxy.ts';
export * from './test-machine.ts';
export * from './test-openid-provider.ts';
export * from './test-proxy.ts';
export * from './test-push-service.ts';
export * from './test-registry.ts';
export * as v2 from './v2-steps.ts';
export * from './wire-schema.ts';
