import { quoted } from '../../../data/errors';
import { Bytes, startsWith } from '../../../formats/binary/bytes';
import { Tags } from '../../../formats/binary/picoquant-tags';
import type { Format } from '../../../formats/format';
import { timedDecay } from './decay-curve';
import { usedDecays } from './parts';

/** The times of the measured curves. Smoothed and fitted ones have other names. */
const TIMES = /^Var(OverallDecay|Channel \d+|Decay|IRF)X$/;

export const symphotimeDecays: Format = {
  name: 'SymPhoTime result',
  recognises: ({ bytes }) => startsWith(bytes, 'PQRESLT'),
  read(source) {
    const tags = new Tags(new Bytes(source));
    const curves = tags.names.flatMap((tag) => {
      const key = TIMES.exec(tag)?.[1];
      const [times, counts] = [tags.array(tag), tags.array(`Var${key}Y`)];
      if (!key || !times?.length || !counts) return [];
      if (times.length !== counts.length)
        throw source.error(`The times and the counts of ${quoted(key)} differ in length.`);
      const name = key === 'OverallDecay' ? 'All channels' : key;
      return timedDecay(source, name, times, counts, 1, key === 'IRF' ? { isResponse: true } : {});
    });
    const script = tags.text('VarScriptIdent');
    if (curves.length === 0 && script)
      throw source.error(`This SymPhoTime result (${quoted(script)}) holds no correlation and no decay.`);
    return usedDecays(curves);
  },
};
