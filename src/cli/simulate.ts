import { existsSync, writeFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { InputError, messageOf } from '../data/errors';
import { SIMULATION_EXAMPLES } from '../techniques/fcs/simulator/presets';
import {
  parseSimulation,
  simulatedFileName,
  simulateFile,
  type Simulation,
} from '../techniques/fcs/simulator/simulation';
import { truthOf } from '../techniques/fcs/simulator/truth';
import { readJson } from './files';
import { wholeNumber } from './options';
import { printJson, printTable } from './print';

interface Options {
  example?: keyof typeof SIMULATION_EXAMPLES;
  seed?: number;
  out?: string;
  force?: boolean;
  json?: boolean;
}

function simulationFrom(file: string | undefined, { example }: Options): Simulation {
  if (file === undefined) return parseSimulation(example ? SIMULATION_EXAMPLES[example] : {});
  if (example) throw new InputError('Give a settings file or --example, not both.');
  const settings = readJson(file);
  try {
    return parseSimulation(settings);
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error)}`);
  }
}

function simulate(file: string | undefined, options: Options): void {
  const given = simulationFrom(file, options);
  const simulation = { ...given, seed: options.seed ?? given.seed };
  const path = options.out ?? simulatedFileName(simulation);
  if (!options.force && existsSync(path)) throw new InputError(`${path}: It exists already. --force replaces it.`);
  const { bytes } = simulateFile(simulation);
  try {
    writeFileSync(path, bytes, { flag: options.force ? 'w' : 'wx' });
  } catch (error) {
    throw new InputError(`${path}: It cannot be written (${messageOf(error)}).`);
  }
  const truth = truthOf(simulation);
  if (options.json) return printJson({ path, truth });
  printTable([['File', path], ...Object.entries(truth).map(([name, value]) => [name, `${+value.toPrecision(6)}`])]);
}

export function addSimulateCommand(command: Command): void {
  command
    .argument('[settings]', 'a JSON file of settings; what it leaves out takes its default')
    .addOption(new Option('--example <name>', 'built-in settings').choices(Object.keys(SIMULATION_EXAMPLES)))
    .option('--seed <number>', 'the same seed gives the same file', wholeNumber(0, 0xffffffff))
    .option('--out <file>', 'where to write the PTU or TIFF file')
    .option('--force', 'replace the file if it exists')
    .action(simulate);
}
