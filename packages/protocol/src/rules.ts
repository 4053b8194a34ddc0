import type { ToolKind } from './entry.ts';

/** The kinds that act on files, which a rule can name by path. */
export const FILE_KINDS = ['read', 'edit', 'delete', 'move', 'search'] as const satisfies ToolKind[];
/** The other kinds say too little. A plan's approval may come as any of them, and is never automatic. */
export const RULE_KINDS = [...FILE_KINDS, 'execute', 'fetch'] as const satisfies ToolKind[];
export type RuleKind = (typeof RULE_KINDS)[number];

export const RULE_EFFECTS = ['allow', 'ask', 'deny'] as const;
export type RuleEffect = (typeof RULE_EFFECTS)[number];

export type RuleScope = { in: 'session'; sessionId: string } | { in: 'project'; folder: string } | { in: 'everywhere' };

/** Which requests a rule is about: those of a kind, those for a path, those with a command, or a kind and one of the others. */
export interface RuleCondition {
  toolKind?: RuleKind;
  /** A glob. */
  path?: string;
  /** The words that a command starts with. */
  command?: string;
  /** The command is the whole line, and not only its start. */
  exact?: boolean;
  /** For a rule that allows commands: it also answers an agent that does not say whether one would leave its sandbox. */
  outsideSandbox?: boolean;
}

export interface RuleSpec extends RuleCondition {
  effect: RuleEffect;
  scope: RuleScope;
}

export interface Rule extends RuleSpec {
  id: string;
}

/** What the form for a rule starts with, when it is opened from a request. */
export interface RuleSuggestion {
  /** The narrowest. Absent if no rule can answer the request. */
  condition?: RuleCondition;
  /** The other choices, from narrow to wide. */
  wider?: RuleCondition[];
  /** False if the conditions can deny the request, but not allow it. */
  canAllow: boolean;
  note?: string;
}

export const KIND_NAMES: Record<RuleKind, string> = {
  read: 'reads',
  edit: 'edits',
  delete: 'deletions',
  move: 'moves',
  search: 'searches',
  execute: 'commands',
  fetch: 'fetches',
};

export const EFFECT_NAMES: Record<RuleEffect, string> = { allow: 'Allow', ask: 'Ask about', deny: 'Deny' };

export const SCOPE_NAMES: Record<RuleScope['in'], string> = {
  session: 'in this session',
  project: 'in this project',
  everywhere: 'everywhere',
};

/** "Allow commands that start with “npm test”" */
export function describeRule(rule: RuleCondition & { effect: RuleEffect }): string {
  const sandbox = rule.effect === 'allow' && rule.outsideSandbox ? ', even outside the agent’s sandbox' : '';
  return `${EFFECT_NAMES[rule.effect]} ${describeCondition(rule)}${sandbox}`;
}

/** "commands that start with “npm test”" */
export function describeCondition({ toolKind, path, command, exact }: RuleCondition): string {
  if (command !== undefined)
    return exact ? `exactly the command “${command}”` : `commands that start with “${command}”`;
  if (path === undefined) return toolKind ? KIND_NAMES[toolKind] : 'requests';
  return `${toolKind ? `${KIND_NAMES[toolKind]} of` : 'access to'} ${describePath(path)}`;
}

function describePath(glob: string): string {
  if (/^(\.\/?|(\.\/)?\*\*)$/.test(glob)) return 'everything in the project';
  const folder = /^\.\/([^*?{]+)\/\*\*$/.exec(glob)?.[1];
  return folder === undefined ? `“${glob}”` : `everything in “${folder}”`;
}
