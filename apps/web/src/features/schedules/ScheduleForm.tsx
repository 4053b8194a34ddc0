import { newId } from '@flybridge/client';
import type { Schedule } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Field } from '../../ui/Field.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { fromHome } from '../../ui/paths.ts';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { TaskFields } from '../../workbench/TaskFields.tsx';
import { formOf, limitsOf } from '../../workbench/task-form.ts';
import { cronOf, formatTime, ownTimeZone, type Preset, presetOf, REPEATS, WEEKDAYS } from './presets.ts';

const PLACES = [
  ['worktree', 'A new worktree'],
  ['folder', 'In place'],
] as const;

/** Without a schedule, it makes a new one. */
export function ScheduleForm({ schedule, onSaved }: { schedule: Schedule | undefined; onSaved(): void }): ReactElement {
  const info = useBridgeQuery('bridge.info', {}).data;
  const folders = useBridgeQuery('folders.list', {}).data ?? [];
  const usable = (useBridgeQuery('agents.list', {}).data ?? []).filter(
    ({ id, installed, scratch }) => (installed && !scratch) || id === schedule?.agentId,
  );
  const save = useBridgeCommand('schedules.save');
  const [id] = useState(() => schedule?.id ?? newId());
  const [name, setName] = useState(schedule?.name ?? '');
  const [prompt, setPrompt] = useState(schedule?.prompt ?? '');
  const [pickedAgent, setAgent] = useState(schedule?.agentId);
  const [pickedFolder, setFolder] = useState(schedule?.folder);
  const [place, setPlace] = useState<'worktree' | 'folder'>(schedule?.inWorktree === false ? 'folder' : 'worktree');
  const [preset, setPreset] = useState(() => presetOf(schedule?.cron ?? '0 9 * * 1-5'));
  const [timeZone, setTimeZone] = useState(schedule?.timeZone ?? ownTimeZone);
  const [task, setTask] = useState(() => formOf(schedule ?? {}));
  const agentId = pickedAgent ?? (usable.find((agent) => agent.id === info?.agentId) ?? usable[0])?.id ?? '';
  const folder = pickedFolder ?? info?.folder ?? '';
  const agents = new Map([
    [agentId, agentId || 'No agent is installed'],
    ...usable.map((agent) => [agent.id, agent.name] as const),
  ]);

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const what = { name, prompt, agentId, folder, inWorktree: place === 'worktree', ...limitsOf(task) };
    save.mutate({ id, schedule: { ...what, cron: cronOf(preset), timeZone } }, { onSuccess: onSaved });
  };
  return (
    <form className="form modal-form" onSubmit={submit}>
      <div className="form">
        <TextField label="Name" required value={name} onChange={setName} />
        <TextField label="Prompt" required lines value={prompt} onChange={setPrompt} />
        <div className="form-row schedule-row">
          <SelectField label="Agent" value={agentId} choices={[...agents]} onChange={setAgent} />
          <SelectField
            label="Project"
            value={folder}
            choices={[...new Set([folder, ...folders])].map((path) => [path, fromHome(info?.home, path)] as const)}
            onChange={setFolder}
          />
          <SelectField label="Where" value={place} choices={PLACES} onChange={setPlace} />
        </div>
        <TimeFields {...{ preset, setPreset, timeZone, setTimeZone }} />
        <TaskFields value={task} onChange={setTask} />
      </div>
      <FormFooter problem={save.error?.message}>
        <Button type="submit" look="primary" disabled={!name.trim() || !prompt.trim() || !agentId || save.isPending}>
          Save
        </Button>
      </FormFooter>
    </form>
  );
}

interface TimeFieldsProps {
  preset: Preset;
  timeZone: string;
  setPreset(preset: Preset): void;
  setTimeZone(timeZone: string): void;
}

function TimeFields({ preset, timeZone, setPreset, setTimeZone }: TimeFieldsProps): ReactElement {
  const { repeat, time, weekday } = preset;
  const cron = cronOf(preset).trim();
  const options = { enabled: cron !== '', placeholderData: keepPreviousData, gcTime: 0 };
  const next = useBridgeQuery('schedules.preview', { cron, timeZone }, options);
  const zones = [...new Set([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])];
  return (
    <>
      <div className="form-row schedule-row">
        <SelectField
          label="Repeat"
          value={repeat}
          choices={REPEATS}
          onChange={(picked) => setPreset({ ...preset, cron, repeat: picked })}
        />
        {repeat === 'weekly' && (
          <SelectField
            label="Day"
            value={weekday}
            choices={WEEKDAYS.map((day, index) => [String(index), day] as const)}
            onChange={(picked) => setPreset({ ...preset, weekday: picked })}
          />
        )}
        {repeat === 'cron' && (
          <TextField
            code
            required
            label="Pattern"
            value={preset.cron}
            onChange={(typed) => setPreset({ ...preset, cron: typed })}
          />
        )}
        {repeat !== 'cron' && repeat !== 'hourly' && (
          <Field label="Time">
            {(control) => (
              <input
                {...control}
                type="time"
                className="field"
                required
                value={time}
                onChange={({ target }) => setPreset({ ...preset, time: target.value })}
              />
            )}
          </Field>
        )}
        <SelectField
          label="Time zone"
          value={timeZone}
          choices={zones.map((zone) => [zone, zone] as const)}
          onChange={setTimeZone}
        />
      </div>
      <p className={next.error ? 'problem' : 'soft small'} role="status">
        {next.error?.message ?? `Next: ${next.data?.map((at) => formatTime(at, timeZone)).join(' · ') ?? '…'}`}
      </p>
    </>
  );
}
