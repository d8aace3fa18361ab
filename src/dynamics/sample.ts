import { METHOD_OBSERVABLES } from '../constraints/method-observables.ts';

interface Observable {
  readonly label: string;
  readonly unit: string;
  /** Its heading in observables.csv. */
  readonly column: string;
}

/** Everything a Simulation may report. Plots and CSV columns derive from this table. */
export const OBSERVABLES = {
  step: { label: 'Step', unit: '', column: 'step' },
  time: { label: 'Time', unit: 'ps', column: 'time_ps' },
  potentialEnergy: {
    label: 'Potential energy',
    unit: 'kJ/mol',
    column: 'potential_kj_mol',
  },
  kineticEnergy: {
    label: 'Kinetic energy',
    unit: 'kJ/mol',
    column: 'kinetic_kj_mol',
  },
  totalEnergy: {
    label: 'Total energy',
    unit: 'kJ/mol',
    column: 'total_kj_mol',
  },
  /** The total energy less what thermostat and barostat have put in. Exact dynamics keeps it constant. */
  conservedEnergy: {
    label: 'Conserved energy',
    unit: 'kJ/mol',
    column: 'conserved_kj_mol',
  },
  /** Reported once an atom has been pulled. The conserved energy leaves it out. */
  work: { label: 'Work of pulling', unit: 'kJ/mol', column: 'work_kj_mol' },
  temperature: { label: 'Temperature', unit: 'K', column: 'temperature_k' },
  /** The largest relative error of a constrained length. */
  constraintError: {
    label: 'Constraint error',
    unit: 'relative',
    column: 'constraint_error',
  },
  constraintIterations: {
    label: 'Constraint iterations',
    unit: 'per step',
    column: 'constraint_iterations',
  },
  constraintSolves: { label: 'Constraint solves', unit: 'per step', column: 'constraint_solves' },
  /** The sum of r . G over the constraint forces G. The pressure, being molecular, already accounts for it. */
  constraintVirial: { label: 'Constraint virial', unit: 'kJ/mol', column: 'constraint_virial_kj_mol' },
  ...METHOD_OBSERVABLES,
  /** Reported when the centre of mass is free. Equipartition gives it 3 degrees of freedom's worth. */
  driftShare: { label: 'Kinetic energy in overall drift', unit: '%', column: 'drift_share_percent' },
  pressure: { label: 'Pressure', unit: 'bar', column: 'pressure_bar' },
  volume: { label: 'Volume', unit: 'nm³', column: 'volume_nm3' },
  density: { label: 'Density', unit: 'g/cm³', column: 'density_g_cm3' },
  /** These four are taken over the molecules with three or more atoms other than hydrogen, the first three as RMS. */
  endToEnd: { label: 'End-to-end distance', unit: 'nm', column: 'end_to_end_nm' },
  radiusOfGyration: { label: 'Radius of gyration', unit: 'nm', column: 'radius_of_gyration_nm' },
  rmsd: { label: 'RMSD from the start', unit: 'nm', column: 'rmsd_nm' },
  transFraction: { label: 'Trans fraction', unit: '%', column: 'trans_percent' },
  helixFraction: { label: 'Right-handed helix', unit: '%', column: 'helix_percent' },
  /** Of united residues: the Verlet steps that a variable or a RESPA step is made of, as a running mean. */
  substeps: { label: 'Substeps', unit: 'per step', column: 'substeps' },
} as const satisfies Record<string, Observable>;

export type ObservableName = keyof typeof OBSERVABLES;

type AlwaysReported =
  'step' | 'time' | 'potentialEnergy' | 'kineticEnergy' | 'totalEnergy' | 'temperature' | 'constraintError';

/** The observables at one step. Those that mean nothing for a run, like a pressure without a box, are absent. */
export type Sample = Readonly<Record<AlwaysReported, number> & Partial<Record<ObservableName, number>>>;
