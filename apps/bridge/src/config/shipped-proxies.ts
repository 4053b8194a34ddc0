import { SHIPPED_PROXIES, type ShippedProxy } from '@flybridge/protocol';
import { installation } from '../platform/installation.ts';
import type { ProxyDefinition } from './agent-definition.ts';

export function isShipped(id: string): id is ShippedProxy {
  return Object.hasOwn(SHIPPED_PROXIES, id);
}

export function shippedProxy(id: ShippedProxy, args: readonly string[] = []): ProxyDefinition {
  return {
    name: SHIPPED_PROXIES[id].name,
    command: process.execPath,
    args: [installation.proxy(id), ...args],
    env: {},
  };
}
