import {
  describeCondition,
  describeRule,
  EFFECT_NAMES,
  type PermissionQuestion,
  projectOf,
  type RuleCondition,
  type RuleScope,
  type RuleSpec,
  SCOPE_NAMES,
  type SessionState,
} from '@flybridge/protocol';
import { Check, ChevronDown, Shield } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactElement, useState } from 'react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { useActions } from '../../workbench/actions.ts';
import { useRuleReach } from './use-rule-reach.ts';

const RuleForm = lazyPart(() => import('./RuleForm.tsx'));

const EFFECTS = ['allow', 'deny'] as const;

interface RuleMenuProps {
  session: SessionState;
  question: PermissionQuestion;
  disabled: boolean;
  problem: string | undefined;
  onRule(rule: RuleSpec): void;
}

/** Answers a request by making a rule of it. Give it a key that changes with the title or the command, so that it closes then. */
export function RuleMenu({ session, question, disabled, problem, onRule }: RuleMenuProps): ReactElement {
  const { id: sessionId, scratch } = session;
  const folder = projectOf(session);
  const [open, setOpen] = useState(false);
  const [custom, setCustom] = useState<RuleCondition>();
  const [picked, setPicked] = useState(0);
  const { data: suggestion, error } = useBridgeQuery(
    'question.suggestRule',
    { sessionId, questionId: question.id },
    { enabled: open, staleTime: 0, gcTime: 0, queryKey: ['question.suggestRule', question.id, question.revision] },
  );
  useActions([
    !disabled && { name: 'Make a rule of this request', subject: question.id, icon: Shield, run: () => setOpen(true) },
  ]);
  const own: RuleScope = { in: 'session', sessionId };
  const scopes: RuleScope[] = [own, ...(scratch ? [] : [{ in: 'project', folder } as const]), { in: 'everywhere' }];
  const { condition: narrowest, wider = [], canAllow, note } = suggestion ?? {};
  const conditions = narrowest ? [narrowest, ...wider] : [];
  const condition = conditions[picked];
  const reach = useRuleReach();
  const nameOf = (scope: RuleScope): string => SCOPE_NAMES[scope.in] + (scope.in === 'everywhere' ? reach : '');
  const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

  return (
    <>
      <DropdownMenu.Root open={open} onOpenChange={setOpen} modal={false}>
        <DropdownMenu.Trigger asChild>
          <Button look="quiet" className="picker rule-button" disabled={disabled}>
            <Shield />
            Make a rule
            <ChevronDown />
          </Button>
        </DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="menu rule-menu" side="top" align="end" sideOffset={4} collisionPadding={8}>
            {(note || !suggestion) && <p className="permission-note">{note ?? error?.message ?? 'Loading…'}</p>}
            {wider.length > 0 && (
              <DropdownMenu.RadioGroup value={String(picked)} onValueChange={(value) => setPicked(Number(value))}>
                <DropdownMenu.Label className="menu-heading">The rule covers</DropdownMenu.Label>
                {conditions.map((one, index) => (
                  <DropdownMenu.RadioItem
                    key={describeCondition(one)}
                    className="menu-item rule-choice"
                    value={String(index)}
                    onSelect={(event) => event.preventDefault()}
                  >
                    {capitalised(describeCondition(one))}
                    <Check />
                  </DropdownMenu.RadioItem>
                ))}
                <DropdownMenu.Separator className="menu-separator" />
              </DropdownMenu.RadioGroup>
            )}
            {condition &&
              EFFECTS.filter((effect) => canAllow || effect === 'deny').map((effect) => (
                <Fragment key={effect}>
                  <DropdownMenu.Label className="menu-heading">
                    {describeRule({ effect, ...condition })}
                  </DropdownMenu.Label>
                  {scopes.map((scope) => (
                    <DropdownMenu.Item
                      key={scope.in}
                      className="menu-item"
                      disabled={disabled}
                      onSelect={() => onRule({ effect, scope, ...condition })}
                    >
                      {EFFECT_NAMES[effect]} {nameOf(scope)}
                    </DropdownMenu.Item>
                  ))}
                  <DropdownMenu.Separator className="menu-separator" />
                </Fragment>
              ))}
            {condition && (
              <DropdownMenu.Item className="menu-item" onSelect={() => setCustom(condition)}>
                Another rule…
              </DropdownMenu.Item>
            )}
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      {custom && (
        <Modal title="Answer with a rule" onClose={() => setCustom(undefined)}>
          <RuleForm
            rule={{ effect: canAllow ? 'allow' : 'deny', scope: own, ...custom }}
            effects={EFFECTS}
            scopes={scopes.map((scope) => [scope, capitalised(nameOf(scope))])}
            action="Save and answer"
            pending={disabled}
            problem={problem}
            onSave={onRule}
          />
        </Modal>
      )}
    </>
  );
}
