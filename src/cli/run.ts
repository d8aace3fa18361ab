import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { Sample } from '../dynamics/sample.ts';
import { type OpenExperiment, openExperiment } from '../experiment/assemble.ts';
import type { Experiment } from '../experiment/experiment.ts';
import { formatTable } from '../experiment/format-table.ts';
import { LiveAnalysis } from '../experiment/live-analysis.ts';
import { createTrajectoryOutput } from '../experiment/outputs.ts';
import { Stepper, summarize } from '../experiment/record.ts';
import { TRAJECTORY_FORMATS, type TrajectoryFormat } from '../formats/trajectory.ts';
import { InputError } from '../model/errors.ts';
import { frameOf } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import { nanosecondsPerDay, PS_PER_FS } from '../model/units.ts';
import { nodePlatform } from './node-platform.ts';
import { addInputArguments, openInputs } from './open-inputs.ts';
import {
  addSettingOptions,
  jsonOption,
  type Options,
  overwriteOption,
  refuseToOverwrite,
  wholeNumber,
} from './options.ts';
import { RunFolder, runFilesIn } from './run-folder.ts';
import { Interrupted, printResult, remark, terminalTask } from './terminal.ts';

type RunOptions = Options & {
  readonly steps: number;
  readonly out: string;
  readonly trajectory: TrajectoryFormat;
  readonly select?: string;
  readonly checkpointSeconds: number;
  readonly overwrite?: boolean;
  readonly json?: boolean;
};

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('Run a simulation and write its trajectory.')
    .requiredOption('--steps <count>', 'How many steps to take; from a checkpoint, how many more.', wholeNumber(0))
    .requiredOption('--out <folder>', 'Where the files go.')
    .addOption(
      new Option('--trajectory <format>', 'The format of the trajectory.').choices(TRAJECTORY_FORMATS).default('dcd'),
    )
    .option('--select <atoms>', 'Write only these atoms, such as "not water".')
    .option('--checkpoint-seconds <seconds>', 'How often the checkpoint is renewed.', wholeNumber(0), 30)
    .addOption(overwriteOption())
    .addOption(jsonOption());
  addSettingOptions(addInputArguments(command)).action(run);
}

async function run(paths: string[], options: RunOptions): Promise<void> {
  const start = await openInputs(paths, options);
  const outputs = runFilesIn(options.out, options.trajectory);
  if (
    start.snapshot &&
    paths.some((path) => [options.out, outputs.checkpoint].some((own) => resolve(own) === resolve(path)))
  )
    throw new InputError(`Going on in ${options.out} would replace the frames recorded there. Choose another --out.`);
  refuseToOverwrite(Object.values(outputs), options.overwrite);
  const task = terminalTask();
  const opened = await openExperiment(start.experiment, { ...task, platform: nodePlatform }, start.snapshot);
  const { simulation } = opened;
  try {
    remark([...opened.loaded.warnings, ...(options.json ? [] : simulation.notes)]);
    const { time: startTime, backend: firstBackend } = simulation;
    const { samples, steppingMs } = await recordRun(
      opened,
      { ...start.experiment, settings: opened.settings },
      options,
      task,
    );
    if (simulation.backend !== firstBackend) remark(simulation.notes.slice(0, 1));
    const result = {
      atoms: simulation.topology.atomCount,
      steps: options.steps,
      backend: simulation.backend,
      degreesOfFreedom: simulation.degreesOfFreedom,
      nsPerDay: steppingMs > 0 ? nanosecondsPerDay(simulation.time - startTime, steppingMs) : 0,
      ...summarize(samples, simulation.degreesOfFreedom),
    };
    printResult(options.json, result, () =>
      formatTable([
        ['Ran', `${result.steps} steps of ${result.atoms} atoms on ${result.backend}, into ${options.out}`],
        ['Speed', `${Number(result.nsPerDay.toPrecision(3))} ns/day`],
        ['Degrees of freedom', String(result.degreesOfFreedom)],
        ['Mean temperature', `${result.meanTemperatureK.toFixed(1)} K`],
        ['Energy drift', `${result.driftKjMolPerNsPerDof.toPrecision(2)} kJ/mol/ns per degree of freedom`],
        ['Constraint error', `${result.maxConstraintError.toExponential(1)} at most, relative`],
      ]),
    );
  } finally {
    simulation.dispose();
  }
}

/** The summary has its own samples, so that it does not depend on how often frames are recorded. */
function summaryInterval(steps: number): number {
  return Math.max(Math.ceil(steps / 1000), Math.min(25, Math.ceil(steps / 20)), 1);
}

const nextMultiple = (step: number, interval: number): number => (Math.floor(step / interval) + 1) * interval;

async function recordRun(
  opened: OpenExperiment,
  experiment: Experiment,
  options: RunOptions,
  task: Task,
): Promise<{ samples: Sample[]; steppingMs: number }> {
  const { simulation } = opened;
  const { sampleEvery } = opened.settings;
  const folder = await openFolder(opened, experiment, options);
  const analysis = await LiveAnalysis.start(opened);
  const samples = [await simulation.sample()];
  const record = async (sample: Sample): Promise<void> => {
    const { state } = await simulation.snapshot();
    folder.record(frameOf(state), sample);
    analysis.add(state, sample);
  };
  const interval = summaryInterval(options.steps);
  const end = simulation.step + options.steps;
  const stepper = new Stepper(simulation, options.steps, task);
  let checkpointDue = 0;
  const saveCheckpoint = async (): Promise<void> => {
    folder.saveCheckpoint({ experiment, snapshot: await simulation.snapshot() });
    folder.saveAnalysis(analysis.files());
    checkpointDue = performance.now() + 1000 * options.checkpointSeconds;
  };
  try {
    if (simulation.step === 0) await record(samples[0]);
    while (simulation.step < end) {
      if (performance.now() >= checkpointDue) await saveCheckpoint();
      await stepper.advanceTo(
        Math.min(end, nextMultiple(simulation.step, sampleEvery), nextMultiple(simulation.step, interval)),
      );
      const sample = await simulation.sample();
      if (simulation.step % interval === 0 || simulation.step === end) samples.push(sample);
      if (simulation.step % sampleEvery === 0) await record(sample);
    }
    await saveCheckpoint();
    return { samples, steppingMs: stepper.steppingMs };
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    await saveCheckpoint();
    throw new Interrupted(
      error.exitCode,
      `Interrupted at step ${simulation.step}. To go on, run ${folder.paths.checkpoint} with another --out.`,
    );
  } finally {
    folder.close();
  }
}

async function openFolder(
  { simulation, settings }: OpenExperiment,
  experiment: Experiment,
  options: RunOptions,
): Promise<RunFolder> {
  const frame = await simulation.readFrame();
  const layout = {
    topology: simulation.topology,
    timestep: settings.timestep * PS_PER_FS,
    // A resumed run leaves out the frame it starts from, which the run before has written.
    firstStep: simulation.step === 0 ? 0 : nextMultiple(simulation.step, settings.sampleEvery),
    stepsPerFrame: settings.sampleEvery,
    periodic: frame.box !== null,
  };
  const writer = await createTrajectoryOutput(options.trajectory, layout, options.select);
  return new RunFolder(options.out, options.trajectory, writer, {
    experiment,
    topologyPdb: writer.topologyPdb(frame),
    sample: await simulation.sample(),
  });
}
