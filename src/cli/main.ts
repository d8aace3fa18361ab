#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError, InstabilityError } from '../model/errors.ts';
import { addBenchCommand } from './bench.ts';
import { addEnergyCommand } from './energy.ts';
import { addEquilibriumCommand } from './equilibrium.ts';
import { addExportCommand } from './export.ts';
import { addPrepareCommand } from './prepare.ts';
import { addReproduceCommand } from './reproduce.ts';
import { addRunCommand } from './run.ts';
import { addServeCommand } from './serve.ts';
import { clearProgress, Interrupted } from './terminal.ts';

const EXIT = { fault: 1, badInput: 2, unstable: 3 };

const COMMANDS = [
  addServeCommand,
  addEnergyCommand,
  addRunCommand,
  addExportCommand,
  addPrepareCommand,
  addReproduceCommand,
  addEquilibriumCommand,
  addBenchCommand,
];

const program = new Command('holonome')
  .description('A molecular dynamics laboratory. With no command, serves the app.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, 'holonome:')) });
for (const addCommand of COMMANDS) addCommand(program);

function exitCodeFor(error: unknown): number {
  if (error instanceof Interrupted) return error.exitCode;
  if (error instanceof InstabilityError) return EXIT.unstable;
  // A failed system call is about a path, a port or a disk of the user's.
  return error instanceof InputError || (error instanceof Error && 'syscall' in error) ? EXIT.badInput : EXIT.fault;
}

// A reader that has had enough, like `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : EXIT.fault));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else {
    clearProgress();
    const message = error instanceof Error ? error.message : String(error);
    console.error(process.env.HOLONOME_DEBUG ? error : `holonome: ${message}`);
    process.exitCode = exitCodeFor(error);
  }
}
