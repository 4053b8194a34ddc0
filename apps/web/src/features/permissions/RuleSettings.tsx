import {
  describeRule,
  RULE_EFFECTS,
  type Rule,
  type RuleEffect,
  type RuleScope,
  type RuleSpec,
  UNTITLED,
} from '@flybridge/protocol';
import { Plus, ShieldBan, ShieldCheck, ShieldQuestionMark } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { useSessionList } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { ListItem, ListSection } from '../../ui/ListSection.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { fromHome } from '../../ui/paths.ts';
import { useActions } from '../../workbench/actions.ts';
import RuleForm from './RuleForm.tsx';
import { useRuleReach } from './use-rule-reach.ts';

const INTRO =
  'A rule answers an agent’s permission request for you. Deny wins, and without a rule you are asked. Rules cover only what an agent asks about: they are no sandbox.';
/** A rule for an older session is made from that session. */
const OFFERED_SESSIONS = 20;
const BLANK: RuleSpec = { effect: 'allow', scope: { in: 'everywhere' }, toolKind: 'execute' };

/** In the order in which they win. */
const ICONS: Record<RuleEffect, ReactElement> = {
  deny: <ShieldBan className="rule-icon" data-effect="deny" />,
  ask: <ShieldQuestionMark className="rule-icon" data-effect="ask" />,
  allow: <ShieldCheck className="rule-icon" data-effect="allow" />,
};

export default function RuleSettings(): ReactNode {
  const rules = useBridgeQuery('rules.list', {}).data;
  const machine = useMachineName();
  const reach = useRuleReach();
  const sessions = useSessionList()?.filter((session) => session.machine === machine) ?? [];
  const folders = useBridgeQuery('folders.list', {}).data ?? [];
  const home = useBridgeQuery('bridge.info', {}).data?.home;
  const save = useBridgeCommand('rules.save');
  const remove = useBridgeCommand('rules.remove');
  const [open, setOpen] = useState<{ does: 'edit' | 'remove'; rule?: Rule }>();
  const add = (): void => setOpen({ does: 'edit' });
  useActions([{ name: 'Add a permission rule', icon: Plus, run: add }]);
  if (!rules) return null;

  const onClose = (): void => {
    setOpen(undefined);
    save.reset();
    remove.reset();
  };
  const nameOf = (scope: RuleScope): string => {
    if (scope.in === 'everywhere') return `Everywhere${reach}`;
    if (scope.in === 'project') return `Project ${fromHome(home, scope.folder)}`;
    return `Session “${sessions.find(({ id }) => id === scope.sessionId)?.title ?? UNTITLED}”`;
  };
  const edited = open?.rule ?? BLANK;
  const scopes: RuleScope[] = [
    BLANK.scope,
    ...folders.map((folder) => ({ in: 'project', folder }) as const),
    ...sessions.slice(0, OFFERED_SESSIONS).map(({ id }) => ({ in: 'session', sessionId: id }) as const),
    edited.scope,
  ];
  const distinct = [...new Map(scopes.map((scope) => [JSON.stringify(scope), scope])).values()];
  const toRemove = open?.does === 'remove' ? open.rule : undefined;
  const action = (
    <Button onClick={add}>
      <Plus />
      Add rule
    </Button>
  );
  return (
    <>
      <ListSection
        title="Permission rules"
        action={action}
        intro={reach ? `${INTRO} These cover the sessions${reach}, and no others.` : INTRO}
        empty="There are none yet. A request’s dialog makes one too."
      >
        {Object.entries(ICONS).flatMap(([effect, icon]) =>
          rules
            .filter((rule) => rule.effect === effect)
            .map((rule) => (
              <ListItem
                key={rule.id}
                icon={icon}
                name={describeRule(rule)}
                note={nameOf(rule.scope)}
                onEdit={() => setOpen({ does: 'edit', rule })}
                onRemove={() => setOpen({ does: 'remove', rule })}
              />
            )),
        )}
      </ListSection>
      {open?.does === 'edit' && (
        <Modal title={open.rule ? 'Edit rule' : 'Add rule'} onClose={onClose}>
          <RuleForm
            rule={edited}
            effects={RULE_EFFECTS}
            scopes={distinct.map((scope) => [scope, nameOf(scope)])}
            action="Save"
            pending={save.isPending}
            problem={save.error?.message}
            onSave={(rule) => save.mutate({ id: open.rule?.id ?? null, rule }, { onSuccess: onClose })}
          />
        </Modal>
      )}
      {toRemove && (
        <Confirm
          title="Remove this rule?"
          action="Remove"
          problem={remove.error?.message}
          onClose={onClose}
          onConfirm={() => remove.mutate({ id: toRemove.id }, { onSuccess: onClose })}
        >
          {describeRule(toRemove)}. What it has decided stays in the conversations.
        </Confirm>
      )}
    </>
  );
}
