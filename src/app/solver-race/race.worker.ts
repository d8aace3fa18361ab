import { expose } from 'comlink';
import { runRace } from '../../lessons/solver-race/race.ts';

const raceWorker = { runRace };

export type RaceWorker = typeof raceWorker;

expose(raceWorker);
