import { expect, test } from '@flybridge/driver';

test('an agent that exits before it answers shows what it printed, and can be tried again', async ({
  app,
  open,
  sandbox,
}) => {
  const initialize = [{ unlessFile: '$CWD/licence', steps: [{ stderr: 'No licence' }, { exit: 1 }] }];
  await open({ scenario: { on: { initialize } } });
  await expect(app.alert).toContainText(/exited with code 1.*No licence/s);
  await expect(app.alert).toContainText('scenario-agent.js');
  sandbox.write('licence');
  await app.button('Restart').click();
  await expect(app.alert).toHaveCount(0);
  await app.turn('hello');
  await expect(app.log).toContainText('Echo: hello');
});
