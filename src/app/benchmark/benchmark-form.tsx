import { type ReactElement, useState } from 'react';
import { backendParameters } from '../../backends/parameters.ts';
import { BENCHMARK_CASE_NAMES, BENCHMARK_CASES } from '../../experiment/benchmark/cases.ts';
import type { Machine } from '../../experiment/benchmark/run-benchmark.ts';
import { formatCount } from '../../model/limits.ts';
import { SettingControl } from '../controls/setting-control.tsx';
import { type BackendChoice, cancelMeasuring, measure, useMeasuring } from './measuring.ts';

/** What to measure, and the button that starts and stops it. */
export function BenchmarkForm(): ReactElement {
  const { machine, progress } = useMeasuring();
  const [backend, setBackend] = useState<BackendChoice>('auto');
  const [cases, setCases] = useState(BENCHMARK_CASE_NAMES);
  const lacksGpu = backend === 'webgpu' && machine?.gpu === null;
  return (
    <section className="benchmark-form stack" aria-label="What to measure">
      <fieldset className="stack" disabled={progress !== undefined}>
        <SettingControl
          parameter={{ ...backendParameters.backend, help: adviceOn(backend, machine) }}
          value={backend}
          onChange={(chosen) => setBackend(chosen as BackendChoice)}
        />
        <fieldset>
          <legend className="control-caption">Systems</legend>
          {BENCHMARK_CASE_NAMES.map((name) => (
            <label key={name} className="row">
              <input
                type="checkbox"
                checked={cases.includes(name)}
                onChange={({ target }) =>
                  setCases(BENCHMARK_CASE_NAMES.filter((one) => (one === name ? target.checked : cases.includes(one))))
                }
              />
              <span>{BENCHMARK_CASES[name].title}</span>
              <span className="hint number">{formatCount(BENCHMARK_CASES[name].atoms)} atoms</span>
            </label>
          ))}
        </fieldset>
      </fieldset>
      {/* One button for both, so that the keyboard's focus stays on it. */}
      <button
        type="button"
        className={progress ? 'button' : 'button primary'}
        disabled={!progress && (cases.length === 0 || lacksGpu)}
        onClick={() => (progress ? cancelMeasuring() : measure(backend, cases))}
      >
        {progress ? 'Cancel' : 'Measure this machine'}
      </button>
      {progress && (
        <label className="benchmark-progress stack hint">
          <progress value={progress.fraction} />
          <span role="status">{progress.stage}…</span>
        </label>
      )}
    </section>
  );
}

function adviceOn(backend: BackendChoice, machine: Machine | undefined): string {
  if (backend === 'reference') return 'Written to be read, not to be fast. The large boxes take minutes.';
  if (backend === 'webgpu' && machine?.gpu === null) return 'This browser offers no WebGPU to measure.';
  if (backend === 'webgpu' && machine?.gpuIsSoftware)
    return 'The adapter is software on the processor. It is slow, and says nothing about a graphics card.';
  return backendParameters.backend.help;
}
