import { formatNumber } from '../data/format-number';
import { candidateRequests } from '../document/candidates';
import { compareModels } from '../fit/compare-models';
import { usualCandidates } from '../fit/model/candidates';
import { isJobFile, loadFiles, loadOneJob } from './load-sessions';
import { modelArgument, type ReadFlags } from './options';
import { oneLine, printJson, printTable, printWarnings } from './print';

export async function compare(paths: string[], options: ReadFlags & { models?: string[] }): Promise<void> {
  const { session, warnings } = await (isJobFile(paths) ? loadOneJob(paths[0], options) : loadFiles(paths, options));
  const chosen = options.models?.map(modelArgument);
  const curves = session.entries
    .filter(({ included }) => included)
    .map((entry) => {
      const comparison = compareModels(
        candidateRequests(entry, chosen ?? usualCandidates(entry.setup.model, entry.curve.kind)),
      );
      return { file: entry.origin.file, name: entry.name, recommended: comparison.candidates[0].model, ...comparison };
    });
  if (options.json) return printJson({ curves, warnings });

  for (const { file, name, candidates, basis, failures } of curves) {
    process.stdout.write(
      `${oneLine(`${file}, ${name}: ${candidates[0].name} is recommended, judged by the ${basis}.`)}\n`,
    );
    const rows = candidates.map((one) => [
      one.name,
      ...[
        one.freeParameters,
        one.reducedChiSquare,
        one.aicc,
        one.akaikeWeight,
        one.bic,
        one.fTest ?? NaN,
        one.score,
      ].map((value) => formatNumber(value, 4)),
    ]);
    printTable([['model', 'free', 'χ²red', 'AICc', 'weight', 'BIC', 'F-test p', 'score'], ...rows]);
    printWarnings(failures);
  }
  printWarnings(warnings);
}
