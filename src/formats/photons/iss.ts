import { quoted } from '../../data/errors';
import { fileError, readHead, warn, type PhotonFormat } from './format';
import { intervalDecoder } from './intervals';
import { recordChunks, viewOf } from './records';

const HEADER_BYTES = 256;
const [MODE_AT, SAMPLING_AT, CLOCK_AT, WIDTH_AT] = [1, 2, 6, 10];
const [SLOWEST_CLOCK, FASTEST_CLOCK] = [1e5, 1e9];

/** There is no magic, so every known field must be plausible. No text has a 0 or 1 at byte 10 and none at byte 0 or 1. */
function hasIssHeader(name: string, head: Uint8Array): boolean {
  if (head.length <= WIDTH_AT || head[0] === 0 || head[WIDTH_AT] > 1) return false;
  const [sampling, clock] = [SAMPLING_AT, CLOCK_AT].map((at) => viewOf(head, 1).getUint32(at, true));
  const start = String.fromCharCode(head[0], head[MODE_AT]);
  const isLikely = /^n[hH]$/.test(start) || (/\.fcs$/i.test(name) && /[a-z]$/i.test(start));
  return isLikely && clock >= SLOWEST_CLOCK && clock <= FASTEST_CLOCK && sampling <= clock;
}

export const issRaw: PhotonFormat = {
  recognises: hasIssHeader,
  async open([file], { pieceBytes }) {
    const head = await readHead(file, HEADER_BYTES);
    const [mode, sampling, clock] = [head.text(MODE_AT, 1), head.u32(SAMPLING_AT), head.u32(CLOCK_AT)];
    const refusal = (what: string): Error =>
      fileError(
        file,
        `It is an ISS raw file ${what}. Tauscope reads only mode "h" with 32 bits, the times between the photons of one channel. Export the correlation or the trace as text.`,
      );
    if (mode !== 'h') throw refusal(`in mode ${quoted(mode)}${mode === 'H' ? ', which counts photons in bins' : ''}`);
    if (head.u8(WIDTH_AT) !== 1) throw refusal('whose values do not have 32 bits');
    const warnings: string[] = [];
    if (sampling !== clock)
      warn(
        warnings,
        file,
        `Its sampling rate, ${sampling} Hz, is not that of its clock, ${clock} Hz. Its values were taken as clock ticks between photons: check the duration.`,
      );
    const createDecoder = () => intervalDecoder(0);
    const records = { file, start: HEADER_BYTES, recordBytes: 4, hasMicroTimes: false, createDecoder };
    return {
      format: 'ISS raw',
      tick: 1 / clock,
      hasMicroTimes: false,
      microBin: null,
      laserPeriod: null,
      warnings,
      chunks: recordChunks(records, pieceBytes, warnings),
    };
  },
};
