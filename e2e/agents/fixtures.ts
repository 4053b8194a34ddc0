import { test as base, expect, type FlybridgePage } from '@flybridge/driver';
import { type ModelServer, startModelServer } from './model-server/server.ts';
import { VARIANTS } from './real-agents.ts';

export const GREETING = 'one\ntwo\nthree\nfour\nfive\nhello\nsix\nseven\neight\nnine\nten\n';

export const test = base.extend<{ model: ModelServer }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  model: async ({}, use) => {
    const model = await startModelServer();
    await use(model);
    model.close();
  },
});

export const ALLOW = '[data-look="primary"]';
export const REJECT = '[aria-keyshortcuts$="+N"]';

/** Answers the open request, and waits until it has gone. */
export async function answer(app: FlybridgePage, which: string): Promise<void> {
  const id = await app.permission.getAttribute('aria-describedby');
  await app.permission.locator(which).click();
  await expect(app.page.locator(`[id="${id}"]`)).toHaveCount(0);
}

/** Allows whatever is asked until the turn has ended. */
export async function allowToTheEnd(app: FlybridgePage): Promise<void> {
  for (;;) {
    await expect(app.log).toHaveAttribute('data-state', /waiting|idle|failed/);
    if ((await app.log.getAttribute('data-state')) !== 'waiting') return app.expectState('idle');
    await answer(app, ALLOW);
  }
}

/** Claude would otherwise begin its turn while an MCP server is still connecting, and hide its tools behind a search. */
export const MCP_AT_ONCE = { MCP_CONNECTION_NONBLOCKING: '0', ENABLE_TOOL_SEARCH: 'false' };

/** A test's details, which make its result a cell of the manual's matrix. */
export function inMatrix(
  row: string,
  agentId: string,
  acpV2 = false,
): { annotation: { type: string; description: string } } {
  const column = VARIANTS.find((variant) => variant.agent.id === agentId && variant.acpV2 === acpV2)?.title;
  return {
    annotation: {
      type: 'matrix',
      description: JSON.stringify([row.replace(/^./, (first) => first.toUpperCase()), column]),
    },
  };
}
