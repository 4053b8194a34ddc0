import type { OptionChoice, SessionOption } from '@flybridge/protocol';

/** ACP does not say how much a mode allows, so that is read from its words. */

export type SelectOption = Extract<SessionOption, { type: 'select' }>;

const FULL_ACCESS =
  /yolo|bypass|full ?(access|auto)|danger|unrestricted|autopilot|(allow|approves?) all(?! (file )?edits)|all tools|(skip|no|without)( any| all)? (permission|approval|confirmation|sandbox)|never ask/;
/** The modes of the agents that we know, in which a command still needs approval, a review or a sandbox. */
const LIMITED =
  /^(default|manual|normal|interactive|ask|chat|plan|planning|architect|code|build|agent|auto|read only|workspace write|(accept|auto) edits?)$/;

/** "acceptEdits", "auto-edit" and a URL's "#plan" as plain words. */
function wordsOf(text: string): string {
  return text
    .replace(/^.*#/, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_-]/g, ' ')
    .toLowerCase();
}

function isFullAccess({ value, name, description = '' }: OptionChoice): boolean {
  return [value, name, description].some((text) => FULL_ACCESS.test(wordsOf(text)));
}

/** What sets an option's value apart from the usual ones. */
export function toneOf(option: SessionOption): 'plan' | 'full-access' | undefined {
  const { id, name, category } = option;
  if (option.type === 'boolean' || /^(on|true)$/.test(option.value))
    return option.value && isFullAccess({ value: id, name }) ? 'full-access' : undefined;
  const chosen = option.choices.find(({ value }) => value === option.value);
  if (!chosen || !category?.endsWith('mode')) return undefined;
  if (isFullAccess(chosen)) return 'full-access';
  return /^plan/.test(wordsOf(chosen.value)) ? 'plan' : undefined;
}

/** The mode that a key switches to after `current`. One that we don't know may be full access, so it is skipped too. */
export function nextMode({ choices }: SelectOption, current: string): OptionChoice | undefined {
  const at = choices.findIndex(({ value }) => value === current);
  return [...choices.slice(at + 1), ...choices.slice(0, Math.max(0, at))].find(
    (choice) => LIMITED.test(wordsOf(choice.value)) && !isFullAccess(choice),
  );
}
