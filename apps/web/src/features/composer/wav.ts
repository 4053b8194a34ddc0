/** Speech needs no more, and ten minutes of it fit in one attachment. */
const SAMPLE_RATE = 16_000;

/** A recording as 16-bit mono WAV. Each browser records in a format of its own, and WAV is the one that every model takes. */
export async function toWav(recording: Blob): Promise<Blob> {
  const audio = await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(await recording.arrayBuffer());
  const samples = Int16Array.from(audio.getChannelData(0), (sample) => Math.max(-1, Math.min(1, sample)) * 0x7fff);
  const u32 = (...values: number[]): BlobPart => new Uint32Array(values);
  const u16 = (...values: number[]): BlobPart => new Uint16Array(values);
  // Format 1 (PCM), one channel; samples and bytes a second; bytes and bits a sample.
  const format = ['fmt ', u32(16), u16(1, 1), u32(SAMPLE_RATE, SAMPLE_RATE * 2), u16(2, 16)];
  return new Blob(['RIFF', u32(36 + samples.byteLength), 'WAVE', ...format, 'data', u32(samples.byteLength), samples]);
}
