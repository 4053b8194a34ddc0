import { type ClientMethods, recordOf, type TerminalSink, type Transcript } from '@flybridge/acp';
import type { EntryId, ExitStatus } from '@flybridge/protocol';
import { commandCall, commandLine, showUnstarted, statusAfter } from '../../terminals/command-call.ts';
import type { TerminalLog } from '../../terminals/terminal-log.ts';
import type { RecordedAnswers } from './recorded-answers.ts';

/** Enough of what a terminal has shown to find it again in a later, longer reply. */
const OVERLAP_CHARACTERS = 200;

type TerminalMethods = Pick<ClientMethods, Extract<keyof ClientMethods, `terminal/${string}`>>;

interface Created {
  log: TerminalLog;
  line: string;
  /** The last recorded answer to `terminal/output`. */
  output: string;
}

/** A recording's terminals. They show what the recorded client told the agent, and run nothing. */
export class RecordedTerminals implements TerminalSink {
  readonly #transcript: Transcript;
  readonly #newLog: () => TerminalLog;
  readonly #created = new Map<string, Created>();
  readonly #reported = new Map<string, TerminalLog>();

  constructor(transcript: Transcript, newLog: () => TerminalLog) {
    this.#transcript = transcript;
    this.#newLog = newLog;
  }

  display(): TerminalLog {
    return this.#newLog();
  }

  show(agentTerminalId: string, call: EntryId): TerminalLog {
    const key = `${call} ${agentTerminalId}`;
    const log = this.#created.get(agentTerminalId)?.log ?? this.#reported.get(key) ?? this.#newLog();
    this.#reported.set(key, log);
    return log.showIn(call);
  }

  methods(answers: RecordedAnswers): TerminalMethods {
    const recorded = async (method: string, signal: AbortSignal): Promise<Record<string, unknown>> => {
      const { result, played } = answers.claim(method, signal);
      return (await played) ? result : {};
    };
    return {
      'terminal/create': async (request, signal) => {
        const { terminalId } = await recorded('terminal/create', signal);
        const line = commandLine(request);
        if (typeof terminalId === 'string') this.#created.set(terminalId, { log: this.#newLog(), line, output: '' });
        else showUnstarted(this.#transcript, line);
        return { terminalId: '' };
      },
      'terminal/output': async ({ terminalId }, signal) => {
        const { output, exitStatus } = await recorded('terminal/output', signal);
        if (typeof output === 'string') this.#write(terminalId, output);
        if (exitStatus) this.#exit(terminalId, recordOf(exitStatus));
        return { output: '', truncated: false };
      },
      'terminal/wait_for_exit': async ({ terminalId }, signal) => {
        this.#exit(terminalId, await recorded('terminal/wait_for_exit', signal));
        return {};
      },
      'terminal/kill': () => ({}),
      'terminal/release': ({ terminalId }) => {
        this.#ensureShown(terminalId);
        return {};
      },
    };
  }

  /** No command goes unseen, though its agent never released it. */
  close(): void {
    for (const terminalId of this.#created.keys()) this.#ensureShown(terminalId);
  }

  /** Each reply has all of the output so far, or its end. */
  #write(terminalId: string, output: string): void {
    const created = this.#created.get(terminalId);
    if (!created) return;
    const shown = output.startsWith(created.output) ? created.output : created.output.slice(-OVERLAP_CHARACTERS);
    const at = output.indexOf(shown);
    created.log.report(output.slice(at === -1 ? 0 : at + shown.length));
    created.output = output;
  }

  #exit(terminalId: string, { exitCode, signal }: Record<string, unknown>): void {
    const status: ExitStatus = {
      exitCode: typeof exitCode === 'number' ? exitCode : null,
      signal: typeof signal === 'string' ? signal : null,
    };
    if (status.exitCode !== null || status.signal !== null) this.#created.get(terminalId)?.log.reportExit(status);
  }

  /** For a command that no tool call of the agent's has shown. */
  #ensureShown(terminalId: string): void {
    const created = this.#created.get(terminalId);
    if (!created || created.log.shownIn.length > 0) return;
    const { log, line } = created;
    const status = log.exit ? statusAfter(log.exit) : 'unfinished';
    log.showIn(this.#transcript.clientCall({ ...commandCall(line, log.id), status, exit: log.exit }));
  }
}
