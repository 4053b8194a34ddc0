import { MAX_PROXIES, SHIPPED_PROXIES, SHIPPED_PROXY_IDS, type ShippedProxy } from '@flybridge/protocol';
import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { ArgumentsField } from './ArgumentsField.tsx';
import { CommandField } from './fields.tsx';
import { newProxy, type ProxyRow, proxyNames } from './proxy-rows.ts';
import { SecretsField } from './SecretsField.tsx';

interface ProxiesFieldProps {
  agentName: string;
  rows: ProxyRow[];
  onChange(rows: ProxyRow[]): void;
}

export function ProxiesField({ agentName, rows, onChange }: ProxiesFieldProps): ReactElement {
  const names = proxyNames(rows, agentName);
  const offered: (ShippedProxy | null)[] = [
    ...SHIPPED_PROXY_IDS.filter((id) => !rows.some(({ use }) => use === id)),
    null,
  ];
  return (
    <fieldset className="form-field">
      <legend>Proxies</legend>
      <p className="soft small">
        Programs that see and can change every message. Your prompt passes them from the top down.
      </p>
      {rows.length > 0 && (
        <ol className="proxy-list">
          {rows.map((row, index) => {
            const title = names[index];
            const change = (fields: Partial<ProxyRow>): void => onChange(rows.with(index, { ...row, ...fields }));
            // Not `disabled` at the ends, where the button that was just pressed would lose the focus.
            const mover = (to: number): { 'aria-disabled': boolean; onClick(): void } => ({
              'aria-disabled': !rows[to],
              onClick: () => rows[to] && onChange(rows.with(index, rows[to]).with(to, row)),
            });
            return (
              <li key={row.key}>
                <fieldset className="form" aria-label={title}>
                  <header>
                    <div>
                      <strong>{title}</strong>
                      {row.use && <p className="soft small">{SHIPPED_PROXIES[row.use].description}</p>}
                    </div>
                    <IconButton icon={ArrowUp} label={`Move ${title} up`} {...mover(index - 1)} />
                    <IconButton icon={ArrowDown} label={`Move ${title} down`} {...mover(index + 1)} />
                    <IconButton icon={X} label={`Remove ${title}`} onClick={() => onChange(rows.toSpliced(index, 1))} />
                  </header>
                  {row.use === 'instructions' && (
                    <TextField
                      code
                      lines
                      label="Files"
                      hint="One on each line. Leave out the one that the agent reads by itself."
                      value={row.args?.join('\n') ?? ''}
                      onChange={(text) => change({ args: text.split('\n') })}
                    />
                  )}
                  {!row.use && (
                    <>
                      <CommandField
                        required
                        hint="A program that speaks ACP as a proxy, such as node. Its script goes into Arguments."
                        value={row.command}
                        onChange={(command) => change({ command })}
                      />
                      <ArgumentsField inFile={row.args ?? []} onChange={(args) => change({ args })} />
                      <TextField
                        label="Name"
                        hint="Optional. The Inspector and alerts use it."
                        value={row.name}
                        onChange={(name) => change({ name })}
                      />
                      <SecretsField
                        kind="variable"
                        secrets={row.env}
                        stored={row.stored?.env ?? []}
                        onChange={(env) => change({ env })}
                      />
                    </>
                  )}
                </fieldset>
              </li>
            );
          })}
        </ol>
      )}
      {rows.length < MAX_PROXIES && (
        <div className="proxy-offers">
          {offered.map((use) => {
            const name = use ? SHIPPED_PROXIES[use].name : 'Another proxy';
            return (
              <Button
                key={use}
                look="quiet"
                aria-label={`Add: ${name}`}
                title={use ? SHIPPED_PROXIES[use].description : undefined}
                onClick={() => onChange([...rows, newProxy(use)])}
              >
                <Plus />
                {name}
              </Button>
            );
          })}
        </div>
      )}
    </fieldset>
  );
}
