import { SocketSession, test } from '@flybridge/driver';
import { expectNothingLost, FIRST_SCENARIO, ROUNDS, SEED } from './fault-rounds.ts';

test(`nothing is lost, doubled or out of order in ${ROUNDS} rounds of faults, with seed ${SEED}`, async ({
  app,
  sandbox,
  otherDevice,
}) => {
  await sandbox.start({ scenario: FIRST_SCENARIO });
  await expectNothingLost(await SocketSession.draft(sandbox), [app, await otherDevice()], { sandbox });
});
