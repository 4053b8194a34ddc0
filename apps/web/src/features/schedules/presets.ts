/** The usual schedules, and the cron patterns that stand for them. */

export const REPEATS = [
  ['hourly', 'Every hour'],
  ['daily', 'Every day'],
  ['weekdays', 'Monday to Friday'],
  ['weekly', 'Every week'],
  ['cron', 'Cron pattern'],
] as const;

export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

export interface Preset {
  repeat: (typeof REPEATS)[number][0];
  /** As "09:00". */
  time: string;
  /** From "0", which is Sunday. */
  weekday: string;
  cron: string;
}

export function cronOf({ repeat, time, weekday, cron }: Preset): string {
  if (repeat === 'cron') return cron;
  if (repeat === 'hourly') return '0 * * * *';
  const [hour, minute] = time.split(':').map(Number);
  return `${minute ?? 0} ${hour} * * ${{ daily: '*', weekdays: '1-5', weekly: weekday }[repeat]}`;
}

export function presetOf(cron: string): Preset {
  const [, minute = '0', hour = '9', days] = /^(\d\d?) (\d\d?) \* \* (\*|1-5|[0-6])$/.exec(cron) ?? [];
  const atTime = days === '*' ? 'daily' : days === '1-5' ? 'weekdays' : 'weekly';
  const repeat = days ? atTime : cron === '0 * * * *' ? 'hourly' : 'cron';
  const weekday = repeat === 'weekly' && days ? days : '1';
  return { repeat, time: `${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`, weekday, cron };
}

export function describeCron(cron: string): string {
  const { repeat, time, weekday } = presetOf(cron);
  const days = { daily: 'Every day', weekdays: 'Monday to Friday', weekly: `Every ${WEEKDAYS[Number(weekday)]}` };
  return repeat === 'cron' ? cron : repeat === 'hourly' ? 'Every hour' : `${days[repeat]} at ${time}`;
}

export function formatTime(at: number, timeZone: string): string {
  const parts = { weekday: 'short', month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit' } as const;
  return new Date(at).toLocaleString('en', { ...parts, hourCycle: 'h23', timeZone });
}

export const ownTimeZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;
