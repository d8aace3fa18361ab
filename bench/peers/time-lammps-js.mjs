// Runs water.in with lammps.js on the number of threads given, and prints the log. lammps.ts copies this file to
// where that package is installed.
import { readFileSync } from 'node:fs';

/** The one build that has SHAKE and PPPM. */
const BUILD = 'lammps.js/wasm-atomify';

const threads = process.argv[2];
const { default: createModule } = await import(BUILD);
const module = await createModule({ print: console.log, printErr: console.error });
module.FS.writeFile('water.data', readFileSync('water.data'));
const lammps = new module.LAMMPSWeb();
lammps.startWithArgs(threads === '1' ? [] : ['-k', 'on', 't', threads, '-sf', 'kk']);
lammps.runScript(readFileSync('water.in', 'utf8'));
// Its threads would keep the process alive.
process.stdout.write('', () => process.exit());
