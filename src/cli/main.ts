#!/usr/bin/env node
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { addAnalysisCommands } from './commands/analyze.ts';
import { addMergeCommand } from './commands/merge.ts';
import { runProgram } from './run.ts';

// Subcommands inherit these settings. Positional options leave `-V` and `-h` free for `tisean`.
const program = new Command('taucurve')
  .description('From a measured signal to its delay, embedding dimension and correlation dimension.')
  .version(manifest.version, '--version', 'print the version')
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

// A command's file loads what is heavy with import(), so that every other command starts fast.
addAnalysisCommands(program);
addMergeCommand(program);

await runProgram(() => program.parseAsync());
