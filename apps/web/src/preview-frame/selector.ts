/** A selector that finds this element alone, and is no longer than it needs to be. */
export function selectorOf(element: Element): string {
  const steps: string[] = [];
  for (let at: Element | null = element; at; at = at.parentElement) {
    steps.unshift(stepTo(at));
    if (document.querySelectorAll(steps.join(' > ')).length === 1) break;
  }
  return steps.join(' > ');
}

function stepTo(element: Element): string {
  const tag = CSS.escape(element.localName);
  const testId = element.getAttribute('data-testid');
  const classes = [...element.classList].filter((name) => /^[a-z_][\w-]*$/i.test(name)).slice(0, 2);
  // A form's `id` property may be a field of that name.
  const id = element.getAttribute('id');
  const step = id
    ? `${tag}#${CSS.escape(id)}`
    : testId
      ? `${tag}[data-testid="${CSS.escape(testId)}"]`
      : [tag, ...classes].join('.');
  const siblings = [...(element.parentElement?.children ?? [])];
  if (siblings.filter((sibling) => sibling.matches(step)).length <= 1) return step;
  return `${step}:nth-child(${siblings.indexOf(element) + 1})`;
}
