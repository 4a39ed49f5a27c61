// `analyze`, and its two halves `delay` and `dimension`.
import type { Command } from 'commander';
import {
  type AnalysisFlags,
  addDelayOptions,
  addDimensionOptions,
  addEveryOption,
  addPartOptions,
} from '../analysis/flags.ts';
import type { AnalysisName } from '../analysis/run-analysis.ts';
import { addBackendOptions, addOutputOptions, addSeedOption } from '../flags.ts';
import { addInputOptions } from '../input.ts';

interface Definition {
  name: AnalysisName;
  description: string;
  /** Beside those that all three have. */
  ownOptions: ((command: Command) => Command)[];
}

const DEFINITIONS: Definition[] = [
  {
    name: 'analyze',
    description: 'find the delay, the embedding dimension and the correlation dimension',
    ownOptions: [addEveryOption, addDimensionOptions, addPartOptions],
  },
  {
    name: 'delay',
    description: 'find the delay from the curvature and mutual information profiles',
    ownOptions: [addEveryOption],
  },
  {
    name: 'dimension',
    description: 'find the correlation sums and d₂, for a delay or for the state vectors in --columns',
    ownOptions: [addDimensionOptions, addPartOptions],
  },
];

export function addAnalysisCommands(program: Command): void {
  for (const { name, description, ownOptions } of DEFINITIONS) {
    const command = program
      .command(name)
      .description(description)
      .argument('[input]', 'a file, or - for standard input')
      .action(async (path: string | undefined, flags: AnalysisFlags) => {
        const { runAnalysis } = await import('../analysis/run-analysis.ts');
        await runAnalysis(name, path, flags);
      });
    addInputOptions(command.optionsGroup('Input:'));
    for (const add of [addDelayOptions, ...ownOptions, addSeedOption]) add(command.optionsGroup('Analysis:'));
    addBackendOptions(command.optionsGroup('Backend:'));
    addOutputOptions(command.optionsGroup('Output:'));
  }
}
