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
const commands = readFileSync('water.in', 'utf8').trim().split('\n');
lammps.runScript(`${commands.slice(0, -1).join('\n')}\n`);

// In WebAssembly, LAMMPS cannot see how much of a processor it had.
const [start, cpuStart] = [performance.now(), process.cpuUsage()];
lammps.runScript(`${commands.at(-1)}\n`);
const { user, system } = process.cpuUsage(cpuStart);
console.log(`${(user + system) / 10 / (performance.now() - start)}% CPU use`);
// Its threads would keep the process alive.
process.stdout.write('', () => process.exit());
