import { ask, call, callUpdate, textContent, update, v2 } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';
import { testSession } from './test-session.ts';

async function play(...steps) {
  const { session, sandbox } = await testSession({ scenario: { on: { go: steps } } });
  await session.turn('go');
  const reply = async (action, values) => {
    await session.request('question.reply', { questionId: session.view.session.questions[0].id, action, values });
    await session.untilStatus('idle');
  };
  const kept = () => session.entries('marker').map(({ text, detail }) => [text, detail]);
  return { session, sandbox, reply, kept, question: session.view.session.questions[0] };
}
const form = (properties, required = []) => ({
  request: 'elicitation/create',
  params: { mode: 'form', message: 'Which one?', requestedSchema: { type: 'object', properties, required } },
});
const choices = (...names) => names.map((name) => ({ const: name, title: name }));
const contentOf = (session) => session.entries('tool')[0].body.content;

describe('a plan', () => {
  const PLAN = { type: 'text', text: '# Fix' };

  test('that came as a note is shown once, in its call', async () => {
    const { session } = await play(
      update('plan_update', { plan: { type: 'markdown', planId: 'other', content: '# Other' } }),
      update('plan_update', { plan: { type: 'markdown', planId: 'p', content: '# Fix\n' } }),
      ask({ toolCallId: 'p', title: 'Implement?', kind: 'switch_mode', rawInput: { plan: '# Fix' } }),
    );
    expect(session.entries('note').map(({ text }) => text)).toEqual(['# Other']);
    expect(contentOf(session)).toEqual([PLAN]);
  });

  test('that follows its call as a note is shown once too', async () => {
    const { session } = await play(
      callUpdate('p', { kind: 'switch_mode', content: textContent('# Fix') }),
      update('plan_update', { plan: { type: 'markdown', planId: 'p', content: '# Fix\n' } }),
      update('plan_update', { plan: { type: 'markdown', planId: 'other', content: '# Other' } }),
    );
    expect(session.entries('note').map(({ text }) => text)).toEqual(['# Other']);
    expect(contentOf(session)).toEqual([PLAN]);
  });

  test('outlasts an empty request, and the notice that follows its rejection', async () => {
    const empty = { toolCallId: 'p', kind: 'switch_mode', rawInput: {}, content: [] };
    const steps = v2.turn(
      callUpdate('p', empty),
      callUpdate('p', { rawInput: { plan: '# Fix' }, content: textContent('# Fix') }),
      v2.ask({ subject: { type: 'tool_call', toolCall: empty } }),
      callUpdate('p', { status: 'failed', content: textContent('Rejected') }),
    );
    const { session } = await testSession(v2.agent({ go: steps }));
    await session.turn('go');
    expect(contentOf(session)).toEqual([PLAN]);
    await session.answer('Reject');
    await session.untilStatus('idle');
    expect(contentOf(session)).toEqual([PLAN, { type: 'text', text: 'Rejected' }]);
  });

  test('is not looked for in the input of another kind of call', async () => {
    const { session } = await play(ask({ toolCallId: 'p', title: 'Buy', kind: 'other', rawInput: { plan: 'pro' } }));
    expect(contentOf(session)).toEqual([]);
  });
});

describe('what was asked about', () => {
  const diff = { type: 'diff', path: '/a', oldText: 'a', newText: 'b' };
  const edit = ask({ toolCallId: 'e', title: 'Edit /a', kind: 'edit', content: [diff] });

  test.each([
    ['Reject', ['diff', 'text']],
    ['Allow', ['text']],
  ])('after %s, a last update leaves %j', async (option, types) => {
    const { session } = await play(edit, callUpdate('e', { status: 'failed', content: textContent('Cancelled') }));
    await session.answer(option);
    await session.untilStatus('idle');
    expect(contentOf(session).map(({ type }) => type)).toEqual(types);
  });

  test('is not changed by an announcement that comes after the request', async () => {
    const { session, sandbox, question } = await play(
      { ...edit, background: true },
      { untilFile: '$CWD/announce' },
      call('e', { title: 'edit', kind: 'edit', content: [] }),
      callUpdate('e', { title: 'edit', status: 'in_progress' }),
      { until: 'forever' },
    );
    sandbox.write('announce');
    await session.until(() => session.entries('tool')[0].status === 'in_progress');
    expect(session.entries('tool')[0]).toMatchObject({ title: 'Edit /a', body: { content: [diff] } });
    expect(session.view.session.questions).toEqual([question]);
  });
});

describe('questions', () => {
  const previewed = { const: 'A', title: 'A', _meta: { '_claude/askUserQuestionOption': { preview: 'aaa' } } };
  const paired = {
    question_0: { type: 'string', title: 'Topic', oneOf: [previewed, ...choices('B')] },
    question_0_custom: { type: 'string', title: 'Other' },
  };

  test('paired with a custom field are steps, with their previews', async () => {
    const { question, reply, kept } = await play(form(paired));
    expect(question.steps).toMatchObject([
      { question: 'Which one?', header: 'Topic', choices: [{ preview: 'aaa' }, { name: 'B' }] },
    ]);
    await reply('accept', { question_0_custom: 'C' });
    expect(kept()).toEqual([['Which one?', 'C']]);
  });

  test('stay an ordinary form if a field would go unseen', async () => {
    const { question } = await play(form({ ...paired, agree: { type: 'boolean' } }));
    expect(question.fields).toHaveLength(3);
    expect(question.steps).toBeUndefined();
  });

  test('with a note field offer it as Other, and a secret answer is not kept', async () => {
    const { session, sandbox, question, reply, kept } = await play(
      form({
        db: { type: 'string', title: 'Database?', oneOf: choices('A', 'None of the above'), _meta: { codex: {} } },
        db_note: { type: 'string', _meta: { codex: { questionId: 'db' } } },
        key: { type: 'string', title: 'Key?', _meta: { codex: { isSecret: true } } },
      }),
    );
    expect(question.steps).toMatchObject([
      { choices: [{ name: 'A' }], textKey: 'db_note', otherValue: 'None of the above' },
      { choices: [], textKey: 'key', secret: true },
    ]);
    await reply('accept', { db: 'None of the above', db_note: 'Redis', key: 'swordfish' });
    expect(sandbox.answers('elicitation/create')[0].result.content.key).toBe('swordfish');
    expect(kept()).toEqual([
      ['Database?', 'Redis'],
      ['Key?', expect.stringContaining('secret')],
    ]);
    expect(JSON.stringify(session.view)).not.toContain('swordfish');
  });

  const options = [{ label: 'A' }, { label: 'B' }];
  const qwenQuestions = [
    { question: 'One?', options },
    { question: 'Many?', options, multiSelect: true },
  ];
  test.each([
    [
      'accept',
      { 1: ['A', 'B'], '1_other': 'C' },
      { outcome: { outcome: 'selected', optionId: 'yes' }, answers: { 1: 'A, B, C' } },
    ],
    ['decline', undefined, { outcome: { outcome: 'selected', optionId: 'no' } }],
  ])('in a permission request are answered beside its outcome: %s', async (action, values, result) => {
    const { sandbox, reply } = await play(ask({ toolCallId: 'q', kind: 'think', _meta: { qwenQuestions } }));
    await reply(action, values);
    expect(sandbox.answers('session/request_permission')).toEqual([{ result }]);
  });
});
