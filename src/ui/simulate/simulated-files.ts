import { proxy } from 'comlink';
import type { NamedBlob } from '../../workflow/open/blob-access';
import { pool } from '../fitting/workers';
import type { WorkContext } from '../state/work';

export function simulatedFiles(all: object[], { signal, report }: WorkContext): Promise<NamedBlob[]> {
  const shares = all.map(() => 0);
  return Promise.all(
    all.map(async (settings, i) => {
      const onProgress = proxy((done: number) => {
        shares[i] = done / all.length;
        report(shares.reduce((total, share) => total + share));
      });
      const { name, bytes } = await pool.run((tasks) => tasks.simulate(settings, onProgress), signal);
      return { name, content: new Blob([bytes.slice()]) };
    }),
  );
}
