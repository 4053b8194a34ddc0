import type { HandlersOf, MACHINE_METHODS } from '@flybridge/protocol/methods';
import { removeMachine, saveMachine } from '../../config/machine-entries.ts';
import type { Machines } from './machines.ts';
import { sshHosts } from './ssh-hosts.ts';

export function machineMethods(machines: Machines): HandlersOf<typeof MACHINE_METHODS, unknown> {
  const { config } = machines;
  return {
    'machines.list'() {
      // Somebody looks at them, so they are wanted.
      machines.begin();
      return machines.all().map(({ info }) => info);
    },
    'machines.hosts': () => sshHosts(),
    'machines.save': (edit) => config.edit((text, { written }) => saveMachine(text, written, edit)),
    'machines.remove': ({ name }) => config.edit((text) => removeMachine(text, name)),
    'machines.connect': ({ name }) => machines.named(name).connectNow(),
    'machines.answer': ({ name, promptId, answer }) => machines.named(name).answer(promptId, answer),
    'machines.upgrade': ({ name }) => machines.named(name).upgrade(),
    'machines.stop': ({ name }) => machines.named(name).stop(),
  };
}
