import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { newSandbox, nodeCommand, programs, SocketSession } from '@flybridge/driver/vitest';
import { isBusy } from '@flybridge/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const VERBS = ['prompt', 'prompt', 'steer', 'steer', 'steer queued', 'wake', 'wake', 'stop', 'crash', 'hold', 'let go'];
/** The pause after an action moves the next one about within the agent's steps. */
const actions = fc.array(fc.record({ verb: fc.constantFrom(...VERBS), pauseMs: fc.nat(40) }), {
  minLength: 12,
  maxLength: 20,
});
/** Where random actions land depends on the machine's speed. These wait for the agent, so each check is reached on any machine. */
const PATIENT = ['set to work', 'steer', 'await steering', 'stop', 'set to work', 'crash'].map((verb) => ({
  verb,
  pauseMs: 0,
}));

test('in any order of prompts, steering, own turns, Stop and crashes, no message is lost or doubled', async () => {
  const sandbox = newSandbox();
  await sandbox.start({ agent: nodeCommand(programs.autonomousAgent) });
  let session = await SocketSession.draft(sandbox);
  const agentLog = () => sandbox.read('../agent.log').trim().split('\n');
  const agentState = () => agentLog().findLast((line) => !line.startsWith('read'));
  const flag = (name) => join(sandbox.project, '..', name);
  const seen = new Set();
  /** The agent may have read these just before the bridge was killed, and the user then sends them again. */
  const unsure = new Set();
  let count = 0;

  async function say(steer) {
    const text = `m${++count}`;
    await session.request('session.prompt', { text, steer });
    return text;
  }

  async function comeToRest() {
    rmSync(flag('hold'), { force: true });
    await expect
      .poll(async () => {
        const state = session.view.session;
        const waits = state.queue.length > 0 || state.heldPrompt !== null;
        if (!isBusy(state) && waits) await session.request('queue.resume', {});
        else if (['stopped', 'failed'].includes(state.phase.name)) await session.restart();
        const isDirected = ['wake', 'crash'].some((name) => existsSync(flag(name)));
        return [state.phase.name, waits, isDirected, agentState()];
      })
      .toEqual(['idle', false, false, 'idle']);
  }

  async function setToWork() {
    await comeToRest();
    sandbox.write('../hold');
    sandbox.write('../wake');
    await session.untilStatus('working');
  }

  async function expectEachOnce(sent, from) {
    // The last word, after which nothing is under way.
    await session.turn(`last${++count}`);
    await comeToRest();
    const { entries } = await session.request('entries.window', { place: { at: 'after', id: from } });
    for (let more = entries; more.length > 0; entries.push(...more))
      more = (await session.request('entries.window', { place: { at: 'after', id: entries.at(-1).id } })).entries;
    const read = agentLog();
    for (const text of sent) {
      const [entry, ...again] = entries.filter((one) => one.role === 'user' && one.text === text);
      const times = read.filter((line) => line === `read ${text}`).length;
      expect([text, Boolean(entry), again]).toEqual([text, true, []]);
      expect(times, text).toBeLessThanOrEqual(unsure.has(text) ? 2 : 1);
      const following = entries.filter(({ id }) => id > entry.id);
      if (entry.steered) {
        seen.add('steered');
        expect(following.find(({ role }) => role === 'agent')?.text, text).toContain(text);
      } else if (times === 0) {
        // Only a turn that the conversation shows as stopped or failed may not have reached the model.
        const next = following.find(
          (one) => one.role === 'user' || (one.kind === 'marker' && !/itself/.test(one.text)),
        );
        expect(next?.kind, text).toBe('marker');
      }
    }
    for (const { kind, text, tone } of entries) if (kind === 'marker') seen.add(tone === 'error' ? 'crashed' : text);
    expect(entries.filter(({ status }) => status === 'in_progress')).toEqual([]);
  }

  await session.turn('first');
  let round = 0;
  await fc.assert(
    fc.asyncProperty(actions, async (all) => {
      const from = session.view.entries.at(-1).id;
      const sent = [];
      for (const { verb, pauseMs } of all) {
        const [queued] = session.view.session.queue;
        if (verb === 'prompt' || verb === 'steer') sent.push(await say(verb === 'steer'));
        else if (verb === 'steer queued' && queued) await session.request('queue.steer', { promptId: queued.id });
        else if (verb === 'set to work') await setToWork();
        else if (verb === 'await steering') await session.until(() => session.lines.includes(`Saw ${sent.at(-1)}`));
        else if (verb === 'stop') await session.cancel();
        else if (verb === 'let go') rmSync(flag('hold'), { force: true });
        else if (verb !== 'steer queued') sandbox.write(`../${verb}`);
        await sleep(pauseMs);
      }
      if (++round % 4 === 0) {
        for (const { preview, step } of session.view.session.queue) if (step === 'steering') unsure.add(preview);
        await sandbox.restart('SIGKILL');
        session = await session.again(sandbox);
      }
      await comeToRest();
      await expectEachOnce(sent, from);

      // While the agent works by itself the session says so, and Stop ends that for both.
      await setToWork();
      expect(agentState()).toBe('active');
      await session.cancel();
      await session.untilStatus('idle');
      expect(agentState()).toBe('idle');
      rmSync(flag('hold'));
    }),
    { numRuns: Number(process.env.FLYBRIDGE_ROUNDS ?? 12), examples: [[PATIENT]], endOnFailure: true },
  );
  expect([...seen]).toEqual(expect.arrayContaining(['steered', 'crashed', 'Stopped.', 'The agent went on by itself.']));
});
