import type { MachineInfo } from '@flybridge/protocol';
import { type FormEvent, type ReactElement, useId, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Field } from '../../ui/Field.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField, VERBATIM } from '../../ui/TextField.tsx';
import { useEdited } from './use-edited.ts';
import { joinWords, splitWords } from './words.ts';

const WAYS = [
  ['ssh', 'SSH'],
  ['command', 'A command, such as docker exec'],
] as const;

interface MachineFormProps {
  machine: MachineInfo | undefined;
  onSaved(): void;
}

export function MachineForm({ machine, onSaved }: MachineFormProps): ReactElement {
  const { spec } = machine ?? {};
  const [way, setWay] = useEdited<'ssh' | 'command'>(spec && 'command' in spec ? 'command' : 'ssh');
  const [host, setHost] = useEdited(spec && 'ssh' in spec ? spec.ssh : '');
  const [line, setLine] = useEdited(spec && 'command' in spec ? joinWords([spec.command, ...spec.args]) : '');
  const [node, setNode] = useEdited(spec?.node ?? '');
  const [typedName, setName] = useState(machine?.name);
  const hosts = useBridgeQuery('machines.hosts', {}, { staleTime: 0 }).data ?? [];
  const save = useBridgeCommand('machines.save');
  const hostsId = useId();

  const name = typedName ?? (way === 'ssh' ? nameFor(host) : '');
  const [command, ...args] = splitWords(line) ?? [];
  const reach = way === 'ssh' ? host.trim() && { ssh: host.trim() } : command && { command, args };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (!reach) return;
    const next = { ...reach, node: node.trim() || undefined, dataDir: spec?.dataDir };
    save.mutate({ isNew: !machine, name: name.trim(), spec: next }, { onSuccess: onSaved });
  };
  return (
    <form className="form modal-form" onSubmit={submit}>
      <div className="form">
        <SelectField<typeof way> label="Reach it by" value={way} choices={WAYS} onChange={setWay} />
        {way === 'ssh' ? (
          <Field label="SSH host" hint="As you would give it to ssh, such as ada@box. Your ~/.ssh/config applies.">
            {(control) => (
              <>
                <input
                  {...control}
                  {...VERBATIM}
                  className="field code"
                  list={hostsId}
                  required
                  value={host}
                  onChange={({ target }) => setHost(target.value)}
                />
                <datalist id={hostsId}>
                  {hosts.map((offered) => (
                    <option key={offered} value={offered} />
                  ))}
                </datalist>
              </>
            )}
          </Field>
        ) : (
          <TextField
            label="Command"
            hint={
              splitWords(line)
                ? 'It must run the program that follows it, and pass its input on: docker exec -i dev'
                : 'A quote is not closed.'
            }
            code
            required
            value={line}
            onChange={setLine}
          />
        )}
        {!machine && (
          <TextField
            label="Name"
            hint="One word. Its sessions are marked with it, and it can’t be changed later."
            code
            required
            value={name}
            onChange={setName}
          />
        )}
        <TextField
          label="Node there"
          hint="Its path, only if it is not found by itself."
          code
          value={node}
          onChange={setNode}
        />
      </div>
      <FormFooter problem={save.error?.message}>
        <Button type="submit" look="primary" disabled={!reach || !name.trim() || save.isPending}>
          Save
        </Button>
      </FormFooter>
    </form>
  );
}

/** "box" for ssh://ada@box.example.org:2222. An address keeps its dots. */
function nameFor(host: string): string {
  const bare = host.trim().replace(/^(ssh:\/\/)?(.*@)?|:\d*$/g, '');
  return /^[\d.]+$/.test(bare) ? bare : bare.replace(/\..*/, '');
}
