/** `@flybridge/protocol/methods`. It is a separate entry point so that the page's bundle holds no validator. */

export { turnSummary, wholeEntry } from '../entry-schema.ts';
export { sessionEvent } from '../shapes/feeds.ts';
export { AGENT_METHODS } from './agents.ts';
export { BRIDGE_METHODS, PROCESS_METHODS } from './bridge.ts';
export { CHANGE_METHODS } from './changes.ts';
export type { MethodGroup } from './declare.ts';
export { Dispatcher, type HandlersOf, unknownMethod } from './dispatcher.ts';
export { FILE_METHODS } from './files.ts';
export { COMMIT_MESSAGE_METHODS, FORGE_METHODS, GIT_METHODS, OPINION_METHODS } from './git.ts';
export { INSPECTOR_METHODS, REPLAY_METHODS } from './inspector.ts';
export { JOURNAL_METHODS } from './journal.ts';
export { MACHINE_METHODS } from './machines.ts';
export { pageMessage } from './page-message.ts';
export { blobId, id } from './params.ts';
export { PERMISSION_METHODS } from './permissions.ts';
export { COMMAND_POLICIES } from './policies.ts';
export { PREVIEW_METHODS } from './preview.ts';
export { ACCESS_METHODS, PUSH_METHODS } from './server.ts';
export { SESSION_METHODS, summaries, TRANSFER_METHODS } from './sessions.ts';
export { STORAGE_METHODS } from './storage.ts';
export { CORE_METHODS, METHODS, SERVER_METHODS } from './table.ts';
export { SCHEDULE_METHODS, TASK_METHODS } from './tasks.ts';
export { SHELL_METHODS, TERMINAL_METHODS } from './terminals.ts';
export { USAGE_METHODS } from './usage.ts';
