import { Gauge } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { BENCHMARK_SETTINGS } from '../../experiment/benchmark/cases.ts';
import type { Machine } from '../../experiment/benchmark/run-benchmark.ts';
import { ProblemNotice } from '../ui/notice.tsx';
import { BenchmarkForm } from './benchmark-form.tsx';
import { MeasurementCard } from './measurement-card.tsx';
import { cancelMeasuring, lookAtMachine, useMeasuring } from './measuring.ts';
import { useRestingRun } from './use-resting-run.ts';
import './benchmark-page.css';

/** Measures the visitor's machine. Leaving the page cancels a measurement and keeps its results. */
export function BenchmarkPage(): ReactElement {
  const { machine, measurements, progress, problem } = useMeasuring();
  useRestingRun(progress !== undefined);
  useEffect(() => {
    lookAtMachine();
    return cancelMeasuring;
  }, []);
  const { timestep, cutoff, temperature } = BENCHMARK_SETTINGS;
  return (
    <div className="benchmark">
      <header className="stack">
        <h1>Benchmark</h1>
        <p className="lead">
          How much time can this machine simulate in a day? Each system runs for a few seconds as it would in earnest:
          Langevin dynamics at {temperature}&nbsp;K with {timestep}&nbsp;fs steps, the water with a cutoff of {cutoff}
          &nbsp;nm.
        </p>
      </header>
      <div className="benchmark-side stack">
        <BenchmarkForm />
        {machine && <MachineFacts {...machine} />}
      </div>
      <div className="benchmark-results stack">
        {problem && <ProblemNotice message={problem} />}
        {measurements.map((measurement) => (
          <MeasurementCard key={measurement.backend} {...measurement} />
        ))}
        {measurements.length === 0 && (
          <div className="benchmark-empty lead">
            <Gauge size={28} strokeWidth={1.5} aria-hidden />
            <p>
              Each system's speed appears here, with where the time of a step goes. For a fair figure, keep this tab in
              front and let other programs rest. Nothing is sent anywhere.
            </p>
          </div>
        )}
      </div>
    </div>
  );
}

function MachineFacts({ processors, canUseThreads, gpu, gpuIsSoftware }: Machine): ReactElement {
  return (
    <section className="machine stack" aria-label="This machine">
      <h2 className="eyebrow">This machine</h2>
      <dl>
        <dt>Processors</dt>
        <dd>{processors}</dd>
        <dt>WebGPU</dt>
        <dd>{gpu ?? 'not offered by this browser'}</dd>
      </dl>
      {gpuIsSoftware && <p className="hint">This is a software adapter, not a graphics card.</p>}
      {!canUseThreads && (
        <p className="hint">The page is not cross-origin isolated, so the CPU back end has one thread.</p>
      )}
    </section>
  );
}
