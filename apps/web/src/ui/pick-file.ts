/** Opens the browser's dialog for one file. `accept` is as for an input. */
export function pickFile(accept: string, onPicked: (file: File) => void): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', accept });
  picker.addEventListener('change', () => picker.files?.[0] && onPicked(picker.files[0]));
  picker.click();
}
