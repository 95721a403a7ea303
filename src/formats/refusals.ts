import { startsWith } from './binary/bytes';
import type { Format } from './format';

function refusal(recognises: Format['recognises'], reason: string): Format {
  return {
    name: reason,
    recognises,
    read(source) {
      throw source.error(reason);
    },
  };
}

/** Files that are easily mistaken for ours. Saying what they are helps more than "unknown format". */
export const REFUSALS: Format[] = [
  refusal(
    ({ head }) => /^FCS[1-3]\.\d\s/.test(head),
    'This is a flow-cytometry file (Flow Cytometry Standard), not fluorescence correlation data, though both end in .fcs.',
  ),
  refusal(
    ({ head }) => head.startsWith('MATLAB 7.3'),
    "This is a MAT file of version 7.3. Save it from MATLAB with '-v7'.",
  ),
  refusal(
    ({ bytes }) => startsWith(bytes, '\xd0\xcf\x11\xe0'),
    'This is an old or password-protected Office file. Save it as .xlsx or .csv.',
  ),
  refusal(({ head }) => /^(%PDF-|<\?xml|<!doctype|<html)/i.test(head), 'This is a document, not a measurement.'),
];
