import { update } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { testSession } from './test-session.ts';

test('in session info, subagent and compaction updates, absence keeps a field and null clears it', async () => {
  const all = (info, subagent, compaction) => [
    update('session_info_update', info),
    update('subagent_update', { sessionId: 'child', ...subagent }),
    update('compaction_update', { compactionId: 'c', status: 'failed', ...compaction }),
  ];
  const { session, sandbox } = await testSession({
    scenario: {
      on: {
        go: [
          ...all(
            { title: 'Named' },
            { title: 'Tester', description: 'Tests' },
            { summary: [{ type: 'text', text: 'So far' }], error: 'Too long' },
          ),
          ...all({}, {}, {}),
          { say: 'Kept' },
          { untilFile: '$CWD/clear' },
          ...all({ title: null }, { title: null, description: null }, { summary: null, error: null }),
        ],
      },
    },
  });
  const fields = () => {
    const [subagent, note] = [session.entries('subagent')[0], session.entries('note')[0]];
    return [session.view.session.title, subagent.title, subagent.description, note.text, note.title];
  };
  await session.prompt('go');
  await session.until(() => session.lines.includes('Kept'));
  expect(fields()).toEqual(['Named', 'Tester', 'Tests', 'So far', 'Too long']);
  sandbox.write('clear');
  await session.untilStatus('idle');
  expect(fields()).toEqual([null, 'Subagent', undefined, '', '']);
});
