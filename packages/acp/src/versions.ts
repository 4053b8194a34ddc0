import type { AgentConnection } from './agent-connection.ts';
import type { AgentApi } from './common/agent-api.ts';
import type { AcpVersion } from './common/handshake.ts';
import { V1Api } from './v1/api.ts';
import { V2Api } from './v2/api.ts';

/** A connection speaks one version for its whole life. */
export function apiFor(version: AcpVersion, connection: AgentConnection): AgentApi {
  return version === 2 ? new V2Api(connection) : new V1Api(connection);
}
