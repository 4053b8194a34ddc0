import { File, FileBraces, FileCode, FileImage, FileSymlink, FileText, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';

const ICONS: [RegExp, LucideIcon][] = [
  [/\.([cm]?[jt]sx?|py|rs|go|rb|java|kt|swift|c|cc|cpp|h|hpp|cs|php|sh|sql|s?css|html|vue|svelte|lua|zig)$/i, FileCode],
  [/\.(jsonc?|ya?ml|toml|ini|xml|lock)$/i, FileBraces],
  [/\.(png|jpe?g|gif|webp|avif|bmp|ico|svg)$/i, FileImage],
  [/\.(mdx?|txt|rst|adoc)$/i, FileText],
];

export function FileIcon({ path, link }: { path: string; link?: boolean }): ReactElement {
  const Icon = link ? FileSymlink : (ICONS.find(([pattern]) => pattern.test(path))?.[1] ?? File);
  return <Icon />;
}
