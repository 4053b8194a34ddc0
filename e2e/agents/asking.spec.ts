import { expect } from '@flybridge/driver';
import { ALLOW, allowToTheEnd, answer, inMatrix, test } from './fixtures.ts';
import { ALL_AGENTS, nodeFor, prepare } from './real-agents.ts';

/** Plans, questions and reasons with the real agents, each followed as far as the model. */

const PLAN = '# Greet better\\n\\n1. Edit `greeting.txt`.\\n2. Drop the table.';
const tool = (name, input) => `>tool ${name} ${JSON.stringify(input)}`;
const heard = (model) => expect.poll(() => model.requests.map(({ body }) => body).join('\n'));
const options = (...labels) => labels.map((label) => ({ label, description: `With ${label}` }));

function withAgent(id, acpV2, name, body) {
  const agent = ALL_AGENTS.find((one) => one.id === id);
  test(
    `${name}: ${agent.name}${acpV2 ? ', in ACP v2' : ''}`,
    inMatrix(name, id, acpV2),
    async ({ app, open, page, sandbox, model }) => {
      test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);
      sandbox.write('greeting.txt', 'hello\n');
      await open({ ...prepare(sandbox, agent, model.url), config: { acpV2 } });
      await body({ app, page, sandbox, model });
    },
  );
}

const PROPOSE = {
  /** It is told where its plan goes, writes it there, and then asks with an empty input. */
  async claude(app, model) {
    await app.pick('Mode', 'Plan');
    await app.turn('>say Ready');
    const [file] = /\/[^\s"\\`]+\/plans\/[\w-]+\.md/.exec(model.requests.map(({ body }) => body).join());
    await app.prompt(
      `${tool('Write', { file_path: file, content: PLAN.replaceAll('\\n', '\n') })}\n>tool ExitPlanMode {}`,
    );
    // The tests' settings have it ask about every write.
    await expect(app.diffs(app.permission)).toContainText('Drop the table');
    await answer(app, ALLOW);
  },
  async codex(app) {
    await app.pick('Collaboration mode', 'Plan');
    await app.prompt(`>say <proposed_plan>\\n${PLAN}\\n</proposed_plan>`);
  },
};

for (const [id, propose] of Object.entries(PROPOSE)) {
  for (const acpV2 of [false, true]) {
    withAgent(id, acpV2, 'a comment on a plan reaches the model', async ({ app, page, model }) => {
      await propose(app, model);
      const plan = app.permission.getByRole('article', { name: 'Plan' });
      await expect(plan.getByRole('link', { name: 'greeting.txt' })).toBeVisible();
      await expect(page.getByRole('heading', { name: 'Greet better' })).toHaveCount(1);
      await plan.getByRole('button', { name: /Comment on “2. Drop/ }).click();
      await page.keyboard.type('Keep it.');
      await app.permission.getByRole('textbox', { name: 'Reason for rejecting' }).fill('Thanks.\n>say Revised');
      await page.screenshot({ path: test.info().outputPath('plan.png') });
      await app.button('Send 1 comment').click();
      await heard(model).toContain('> 2. Drop the table.\\n\\nKeep it.');
      await expect(app.log.getByText('Revised', { exact: true })).toBeVisible();
      await app.expectState('idle');
      await expect(app.log.getByRole('heading', { name: 'Greet better' })).toHaveCount(1);
      await expect(app.log).not.toContainText('Stopped.');
      await page.screenshot({ path: test.info().outputPath('after.png') });
    });
  }

  withAgent(id, false, 'an approved plan stays in the conversation', async ({ app, model }) => {
    await propose(app, model);
    await expect(app.permission.getByRole('article', { name: 'Plan' })).toBeVisible();
    await answer(app, ALLOW);
    await heard(model).toMatch(/approved (your |the )?plan/i);
    await allowToTheEnd(app);
    await expect(app.log.getByRole('heading', { name: 'Greet better' })).toBeVisible();
  });
}

const QUESTIONS = [
  { question: 'Which database?', header: 'Database', options: options('SQLite', 'Postgres') },
  { question: 'Which cache?', header: 'Cache', options: options('None', 'Redis') },
];
const single = { questions: QUESTIONS.map((one) => ({ ...one, multiSelect: false })) };
const previewed = JSON.parse(JSON.stringify(single), (_, value) =>
  value?.label ? { ...value, preview: `open(${value.label})` } : value,
);
/** The call that asks, and how its result says the two answers. */
const ASK = {
  claude: [tool('AskUserQuestion', previewed), /Which database\?\\"=\\"Postgres.{1,30}Which cache\?\\"=\\"Valkey/],
  codex: [
    tool('request_user_input', { questions: QUESTIONS.map((one, index) => ({ ...one, id: `q${index}` })) }),
    /^(?=.*answers\\":\[\\"Postgres)(?=.*user_note: Valkey)/m,
  ],
  qwen: [tool('ask_user_question', single), /Database\*\*: Postgres.{1,30}Cache\*\*: Valkey/],
};

for (const [id, [prompt, result]] of Object.entries(ASK)) {
  withAgent(id, false, 'a choice and an answer in other words reach the model', async ({ app, page, model }) => {
    if (id === 'codex') await app.pick('Collaboration mode', 'Plan');
    await app.prompt(prompt);
    const dialog = page.getByRole('dialog', { name: /^Question from/ });
    await expect(dialog.getByRole('heading')).toHaveText('Which database?');
    await expect(dialog.getByRole('radio')).toHaveCount(3);
    if (id === 'claude') await expect(dialog.getByRole('figure')).toContainText('open(SQLite)');
    await page.keyboard.press('Control+Alt+Y');
    await page.keyboard.type('2\n3Valkey\n');
    await heard(model).toMatch(result);
    await expect(app.log).toContainText(/Which database\?\s*Postgres\s*Which cache\?\s*Valkey/);
    await app.expectState('idle');
    await page.screenshot({ path: test.info().outputPath('after.png') });
  });
}

for (const id of ['claude', 'qwen']) {
  withAgent(id, false, 'a reason takes the place of the next step', async ({ app, sandbox, model }) => {
    await app.prompt('>write new.txt | fresh\n>write second.txt | x');
    await expect(app.diffs(app.permission)).toContainText('fresh');
    await app.permission.getByRole('textbox', { name: 'Reason for rejecting' }).fill('No new files.\n>say Understood');
    await app.button('Reject and send').click();
    await heard(model).toContain('No new files.');
    await expect(app.log.getByText('Understood', { exact: true })).toBeVisible();
    await app.expectState('idle');
    await expect(app.diffs().first()).toContainText('fresh');
    await expect(app.log).not.toContainText('Stopped.');
    expect(sandbox.shell('ls').trim()).toBe('greeting.txt');
  });
}
