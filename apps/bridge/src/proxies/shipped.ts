import { SHIPPED_PROXIES, type ShippedProxy } from '@flybridge/protocol';
import type { ProxyDefinition } from '../agents/definition.ts';
import { installation } from '../installation.ts';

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
