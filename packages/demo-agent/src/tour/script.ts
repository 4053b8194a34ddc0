import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Stage } from './stage.ts';

const STEPS = ['Run the tests', 'Find the cause', 'Fix it', 'Run the tests again'];
const BUG = 'subtotal(items) > FREE_SHIPPING_FROM';
const FIX = 'subtotal(items) >= FREE_SHIPPING_FROM';
const NEXT = 'For real work, start a **new session** and pick another agent.';

/** The one thing that the demo agent does, whatever it is asked. What it says follows from what really happened. */
export async function fixTheSample(stage: Stage): Promise<void> {
  if (!(await isSample(stage.folder))) {
    await stage.say('I am the scripted demo agent. This folder is not my sample project, so I will leave it alone.');
    return;
  }
  await stage.say(
    'I am a **scripted demo**, not a model: whatever you ask, I fix one bug in a scratch copy of a sample project. ' +
      'The edit and the test runs are real.',
  );
  await stage.plan(STEPS, 0);
  if (await stage.runScript('check.js')) {
    await stage.plan(STEPS.slice(0, 1), 1);
    await stage.say(`The tests pass, so my script has nothing left to do. ${NEXT}`);
    return;
  }

  await stage.plan(STEPS, 1);
  await stage.say(
    'Only the order at the threshold fails, which points to a comparison that is off by one.',
    'agent_thought_chunk',
  );
  const cart = join(stage.folder, 'cart.js');
  await stage.read(join(stage.folder, 'check.js'));
  const source = await stage.read(cart);
  if (!source.includes(BUG)) {
    await stage.plan(STEPS, 1, false);
    await stage.say(`The sample has been changed in a way that my script doesn't cover. ${NEXT}`);
    return;
  }

  await stage.plan(STEPS, 2);
  await stage.say('Shipping should be free for **$50 or more**, but `shipping` compares with `>`.');
  if (!(await stage.edit(cart, source, source.replace(BUG, FIX)))) {
    await stage.plan(STEPS, 2, false);
    await stage.say('You rejected the edit, so the file is as it was. Send any message and I will try again.');
    return;
  }

  await stage.plan(STEPS, 3);
  const passed = await stage.runScript('check.js');
  await stage.plan(STEPS, STEPS.length);
  await stage.say(passed ? SUMMARY : `I made the edit, but a test still fails. ${NEXT}`);
}

const SUMMARY = `Fixed, and all four tests pass. The threshold itself now counts:

\`\`\`js
return ${FIX} ? 0 : SHIPPING;
\`\`\`

| Order | Before | After |
| --- | ---: | ---: |
| $12.50 | $17.40 | $17.40 |
| $50.00 | $54.90 | **$50.00** |

${NEXT}`;

async function isSample(folder: string): Promise<boolean> {
  const manifest = await readFile(join(folder, 'package.json'), 'utf8').catch(() => '');
  return /"name":\s*"flybridge-sample"/.test(manifest);
}
