import { execFile } from 'node:child_process';
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { promisify } from 'node:util';

interface Format {
  framesASecond: number;
  /** What follows the filters that all formats share. */
  filters: string;
  flags: string[];
}

/** The qualities are the lowest at which small text stays sharp. Players can be relied on for yuv420p alone. */
const FORMATS: Record<string, Format> = {
  '.mp4': {
    framesASecond: 25,
    filters: 'format=yuv420p',
    flags: ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '20', '-movflags', '+faststart'],
  },
  '.webm': {
    framesASecond: 25,
    filters: 'format=yuv420p',
    flags: ['-c:v', 'libvpx-vp9', '-deadline', 'realtime', '-cpu-used', '6', '-crf', '28', '-b:v', '0'],
  },
  // A page has few colours, and dithering would only make the file larger.
  '.gif': {
    framesASecond: 10,
    filters:
      'split[a][b];[a]palettegen=max_colors=128:stats_mode=diff[p];[b][p]paletteuse=dither=none:diff_mode=rectangle',
    flags: [],
  },
};

export interface Film {
  /** Playlists for the concat demuxer. */
  frames: string;
  captions: string | undefined;
  width: number;
  height: number;
  seconds: number;
}

export function formatOf(path: string): Format {
  const format = FORMATS[extname(path).toLowerCase()];
  if (!format) throw new Error(`Can't record to ${path}. End its name with one of ${Object.keys(FORMATS).join(', ')}.`);
  return format;
}

/** Throws unless ffmpeg runs, so that nobody plays a whole tour for nothing. */
export function requireFfmpeg(): Promise<void> {
  return ffmpeg(['-version']);
}

export async function encode({ frames, captions, width, height, seconds }: Film, path: string): Promise<void> {
  const { framesASecond, filters, flags } = formatOf(path);
  // The viewport may change during a recording, and a video's size can't.
  const fitted = `scale=${width}:${height}:force_original_aspect_ratio=decrease,pad=${width}:${height}:-1:-1`;
  const page = `[0]${fitted},setsar=1,format=rgb24,fps=${framesASecond}`;
  const picture = captions ? `${page}[page];[1]format=rgb24,fps=${framesASecond}[band];[page][band]vstack` : page;
  const inputs = [frames, captions].flatMap((list) =>
    list ? ['-reinit_filter', '0', '-f', 'concat', '-i', list] : [],
  );
  mkdirSync(dirname(path), { recursive: true });
  // A failure must not cost the file that is there.
  const partial = join(dirname(resolve(path)), `.partial-${basename(path)}`);
  const output = [...flags, '-t', seconds.toFixed(3), '-y', partial];
  try {
    await ffmpeg(['-nostdin', '-v', 'error', ...inputs, '-filter_complex', `${picture},${filters}`, ...output]);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

async function ffmpeg(args: string[]): Promise<void> {
  try {
    await promisify(execFile)('ffmpeg', args, { windowsHide: true });
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code !== 'ENOENT') throw new Error(`ffmpeg could not make the recording:\n${stderr || message}`);
    throw new Error(
      'Recording needs ffmpeg, and there is none on PATH. Install it with `apt-get install ffmpeg`, ' +
        '`brew install ffmpeg` or `winget install ffmpeg`.',
    );
  }
}
