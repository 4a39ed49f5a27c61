#!/usr/bin/env node
import { program } from './program.ts';
import { runProgram } from './run.ts';

await runProgram(() => program.parseAsync());
