import { existsSync, writeFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { InputError, messageOf } from '../data/errors';
import { wholeNumber } from '../workflow/flags';
import { planSimulation, simulationExamples, type SimulationPlan } from '../workflow/simulate';
import { readJson } from './files';
import { asArgument } from './options';
import { printJson, printTable } from './print';

interface Options {
  example?: string;
  seed?: number;
  out?: string;
  force?: boolean;
  json?: boolean;
}

async function planFrom(file: string | undefined, { example, seed }: Options): Promise<SimulationPlan> {
  if (file === undefined) return planSimulation(example ? simulationExamples()[example] : {}, seed);
  if (example) throw new InputError('Give a settings file or --example, not both.');
  const settings = readJson(file);
  try {
    return await planSimulation(settings, seed);
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error)}`);
  }
}

async function simulate(file: string | undefined, options: Options): Promise<void> {
  const { fileName, truth, run } = await planFrom(file, options);
  const path = options.out ?? fileName;
  if (!options.force && existsSync(path)) throw new InputError(`${path}: It exists already. --force replaces it.`);
  const { bytes } = run();
  try {
    writeFileSync(path, bytes, { flag: options.force ? 'w' : 'wx' });
  } catch (error) {
    throw new InputError(`${path}: It cannot be written (${messageOf(error)}).`);
  }

  if (options.json) return printJson({ path, truth });
  printTable([['File', path], ...Object.entries(truth).map(([name, value]) => [name, `${+value.toPrecision(6)}`])]);
}

export function addSimulateCommand(command: Command): void {
  command
    .argument('[settings]', 'a JSON file of settings; what it leaves out takes its default')
    .addOption(new Option('--example <name>', 'built-in settings').choices(Object.keys(simulationExamples())))
    .option('--seed <number>', 'the same seed gives the same file', asArgument(wholeNumber(0, 0xffffffff)))
    .option('--out <file>', 'where to write the PTU or TIFF file')
    .option('--force', 'replace the file if it exists')
    .action(simulate);
}
