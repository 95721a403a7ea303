import type { Trace } from '../../../data/curve';
import type { Source } from '../../../formats/source';
import { readBlock, splitCells } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { plainText } from '../../../formats/text/plain-text';

/** What stands between a BEGIN and its END in a Zeiss .fcs file. Keys recur at other depths. */
export interface Branch {
  name: string;
  fields: Map<string, string>;
  arrays: Map<string, Float64Array[]>;
  branches: Branch[];
}

const WANTED_ARRAYS = ['CorrelationArray', 'CountRateArray'];
const ROWS = { endsAt: /=|^BEGIN\s|^END$/, separator: /\s+/ };
const DEEPEST_NESTING = 100;

const newBranch = (name: string): Branch => ({ name, fields: new Map(), arrays: new Map(), branches: [] });

export function readTree(source: Source): Branch {
  const { lines } = plainText(source);
  const path = [newBranch('')];
  let hasCurve = false;
  for (let line = 0; line < lines.length; line++) {
    const text = lines[line].trim();
    const branch = path[path.length - 1];
    if (/^BEGIN\s/.test(text)) {
      const inner = newBranch(splitCells(text)[1]);
      branch.branches.push(inner);
      if (path.push(inner) > DEEPEST_NESTING) throw source.error('Its blocks are nested too deeply.', line);
    } else if (text === 'END' && path.length > 1) {
      path.pop();
    }
    const equals = text.indexOf('=');
    if (equals < 0) continue;
    const [key, value] = [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
    branch.fields.set(key, value);
    if (!WANTED_ARRAYS.includes(key)) continue;

    const { columns, rowCount, end } = readBlock(source, line + 1, ROWS);
    if (rowCount === parseInt(value)) branch.arrays.set(key, columns);
    else if (end < lines.length)
      throw source.error(`${parseInt(value)} rows are announced, but ${rowCount} follow.`, line);
    hasCurve ||= branch.arrays.has('CorrelationArray');
    line = end - 1;
  }
  if (path.length > 1 || path[0].branches.length === 0) {
    if (!hasCurve) throw source.truncated('before its first curve');
    source.warnTruncated('inside a data set');
  }
  return path[0];
}

/** At any depth, in the order of the file. */
export function branchesNamed({ branches }: Branch, name: RegExp): Branch[] {
  return branches.flatMap((branch) => [...(name.test(branch.name) ? [branch] : []), ...branchesNamed(branch, name)]);
}

/** The planned length of a run, unless its trace shows that it was stopped early. */
export function runSeconds(planned: string | undefined, trace: Trace | undefined): number | null {
  const [seconds, recorded = 0] = [positiveNumber(planned), trace?.time.at(-1)];
  return recorded > 0 && recorded < 0.95 * (seconds ?? Infinity) ? recorded : seconds;
}
