import { execFileSync } from 'node:child_process';
import { expect, record, test } from '@flybridge/driver/public';
import which from 'which';

const [WIDTH, HEIGHT, BAND] = [640, 400, 56];

test.use({ viewport: { width: WIDTH, height: HEIGHT } });

function probe(file) {
  const flags = ['-v', 'error', '-of', 'json', '-show_entries', 'stream=codec_name,width,height:format=duration'];
  const { streams, format } = JSON.parse(execFileSync('ffprobe', [...flags, file], { encoding: 'utf8' }));
  return { ...streams[0], seconds: Number(format.duration) };
}

/** The darkest and the lightest grey in an area of the last frame. */
function shades(file, { x, y, width, height }) {
  const filter = `format=gray,crop=${width}:${height}:${x}:${y}`;
  const frames = execFileSync('ffmpeg', [
    '-v',
    'error',
    '-sseof',
    '-0.5',
    '-i',
    file,
    '-vf',
    filter,
    '-f',
    'rawvideo',
    '-',
  ]);
  const last = frames.subarray(-width * height);
  return { darkest: Math.min(...last), lightest: Math.max(...last) };
}

test.describe('with ffmpeg', () => {
  test.skip(
    ['ffmpeg', 'ffprobe'].some((program) => !which.sync(program, { nothrow: true })),
    'It needs ffmpeg and ffprobe on PATH.',
  );

  test('a recording has the typing, the cursor and a caption, and a clip has its part', async ({
    app,
    page,
    recording,
  }, info) => {
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await app.message.evaluate((box) => {
      window.typed = [];
      box.addEventListener('keydown', ({ key }) => window.typed.push(key));
    });
    const [video, clip] = [info.outputPath('recording.mp4'), info.outputPath('clips/part.gif')];
    const start = Date.now();
    await recording.caption('A caption');
    await recording.clip(clip, () => app.prompt('Fix\nit'));
    expect(await page.evaluate(() => window.typed)).toEqual(expect.arrayContaining(['F', 'i', 'x', 't', 'Enter']));
    await expect(app.log).toContainText('Fix it');
    // The cursor must outlast a navigation, and on a blank page nothing else is dark.
    await page.goto('about:blank');
    await page.locator('svg').waitFor({ state: 'attached' });
    await page.mouse.move(100, 100);
    await expect.poll(async () => (await page.locator('svg').boundingBox()).x).toBeLessThan(110);
    const seconds = (Date.now() - start) / 1000;
    await recording.stop();

    const size = { width: WIDTH, height: HEIGHT + BAND };
    expect([probe(video), probe(clip)]).toMatchObject([
      { codec_name: 'h264', ...size },
      { codec_name: 'gif', ...size },
    ]);
    expect(probe(video).seconds).toBeGreaterThan(seconds);
    expect(probe(clip).seconds).toBeLessThan(seconds);
    expect(shades(video, { x: 100, y: 100, width: 20, height: 26 }).darkest).toBeLessThan(60);
    expect(shades(video, { x: 300, y: 100, width: 20, height: 26 }).darkest).toBeGreaterThan(200);
    expect(shades(video, { x: 220, y: HEIGHT + 4, width: 200, height: BAND - 4 }).lightest).toBeGreaterThan(200);
    expect(shades(video, { x: 0, y: HEIGHT + 4, width: 200, height: BAND - 4 }).lightest).toBeLessThan(60);
    await expect(page.locator('svg')).toHaveCount(0);
    expect(errors).toEqual([]);
  });
});

test('a recording that could not be written is refused before it begins', async ({ page }) => {
  await expect(record(page, 'tour.avi')).rejects.toThrow('.mp4, .webm, .gif');
  const { PATH } = process.env;
  process.env.PATH = '';
  try {
    await expect(record(page, 'tour.mp4')).rejects.toThrow('Recording needs ffmpeg, and there is none on PATH.');
  } finally {
    process.env.PATH = PATH;
  }
});
