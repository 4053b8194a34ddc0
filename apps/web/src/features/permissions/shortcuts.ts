import type { PermissionOption } from '@flybridge/protocol';
import type { Shortcut } from '../../ui/shortcut.ts';
import { KEYS } from '../../workbench/keys.ts';

/** Only the two answers that hold for one request have a chord, and no one types it by accident. */
const CHORDS: Partial<Record<PermissionOption['kind'], Shortcut>> = {
  allow_once: KEYS.allow,
  reject_once: KEYS.reject,
};

export function shortcutFor(option: PermissionOption, options: readonly PermissionOption[]): Shortcut | undefined {
  return options.find(({ kind }) => kind === option.kind) === option ? CHORDS[option.kind] : undefined;
}
