/** `flybridge/proxy`. */

export { ErrorCode, ProtocolError } from '../rpc/errors.ts';
export { AcpProxy } from './proxy.ts';
export { provideTools, type Tool, type ToolContext } from './tools.ts';
export type * from './types.ts';
