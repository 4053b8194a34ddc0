import * as z from 'zod';
import type { AgentInfo } from '../bridge-info.ts';
import type { Installation, InstallPlan, RegistryAgent, RegistryListing } from '../registry.ts';
import {
  type AgentSettings,
  type CheckResult,
  type McpServerSettings,
  type ProxySettings,
  type Settings,
  SHIPPED_PROXY_IDS,
} from '../settings.ts';
import { flag, number, shapeOf, text, texts, webAddress } from './parts.ts';

export const agentInfo = shapeOf<AgentInfo>({
  id: text,
  name: text,
  description: text.optional(),
  command: text,
  installed: flag,
  scratch: flag,
  configurable: flag,
});

const program = { name: text, command: text, args: texts };

const agentSettings = shapeOf<AgentSettings>({
  id: text,
  ...program,
  env: texts,
  additionalDirectories: texts,
  systemPrompt: text,
  proxies: z.array(shapeOf<ProxySettings>({ use: z.enum(SHIPPED_PROXY_IDS).nullable(), ...program, env: texts })),
  acpV2: flag.optional(),
});

const mcpServerSettings = shapeOf<McpServerSettings>({
  ...program,
  agentId: text.nullable(),
  type: z.enum(['stdio', 'http', 'sse']),
  url: text,
  secrets: texts,
  disabled: flag,
});

export const settings = shapeOf<Settings>({
  file: text,
  problem: text.nullable(),
  warnings: texts,
  agents: z.array(agentSettings),
  acpV2: flag,
  mcpServers: z.array(mcpServerSettings),
  additionalDirectories: texts,
  prompts: z.array(z.object({ name: text, text })),
});

export const checkResult = shapeOf<CheckResult>({ ok: flag, message: text, detail: text.optional() });

const installPlan = shapeOf<InstallPlan>({
  kind: z.enum(['npx', 'uvx', 'binary']),
  source: text,
  checksum: flag,
  installs: text.optional(),
  runs: text,
  digest: text,
});

const registryAgent = shapeOf<RegistryAgent>({
  id: text,
  name: text,
  version: text,
  description: text,
  repository: webAddress.optional(),
  license: text.optional(),
  hasIcon: flag,
  plan: installPlan.nullable(),
});

export const registryListing = shapeOf<RegistryListing>({ agents: z.array(registryAgent), notes: texts });

export const installation: z.ZodType<Installation> = z.discriminatedUnion('state', [
  z.object({ state: z.literal('installed'), id: text, name: text, version: text }),
  z.object({ state: z.literal('installing'), id: text, step: text, fraction: number.optional() }),
  z.object({ state: z.literal('failed'), id: text, error: text }),
]);
