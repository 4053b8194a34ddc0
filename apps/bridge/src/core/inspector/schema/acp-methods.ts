/** The methods that the Inspector must know by name. Each has an older spelling with an underscore. */

export function isSuccessor(method: unknown): boolean {
  return method === 'proxy/successor' || method === '_proxy/successor';
}

export function isInitialize(method: unknown): boolean {
  return method === 'initialize' || method === 'proxy/initialize' || method === '_proxy/initialize';
}
