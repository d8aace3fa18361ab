import { Pause, Play, RotateCcw, StepForward } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { followFeed } from '../run/follow-feed.ts';
import { PACES, type Pace } from '../run/pace.ts';
import type { Run, RunFeed } from '../run/run.ts';
import { formatClock } from '../ui/format.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { LiveText } from '../ui/live-text.tsx';
import { Select } from '../ui/select.tsx';
import { restart } from '../workspace/change-settings.ts';
import { reportProblem } from '../workspace/open-run.ts';
import './transport.css';

const REFRESH_MS = 80;
const PACE_TITLES = Object.fromEntries(Object.entries(PACES).map(([pace, { title }]) => [pace, title]));

function clockOf({ facts }: Run, { frame }: RunFeed): string {
  return formatClock(frame, facts.hasTimes);
}

export function Transport({ run }: { readonly run: Run }): ReactElement {
  const { playing, pace } = useStore(run.status);
  return (
    <div className="transport floating">
      <IconButton
        primary
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        onClick={() => (playing ? run.pause() : run.play())}
      />
      <IconButton icon={StepForward} label="Step" onClick={() => run.step()} />
      <IconButton
        icon={RotateCcw}
        label="Reset"
        onClick={() => (run.facts.simulation ? restart().catch(reportProblem) : run.seek(0))}
      />
      <Timeline run={run} />
      <span className="clock" role="timer" aria-label="Simulated time">
        <LiveText run={run} text={(feed) => clockOf(run, feed)} intervalMs={REFRESH_MS} />
      </span>
      <Select aria-label="Pace" choices={PACE_TITLES} value={pace} onChoose={(chosen) => run.setPace(chosen as Pace)} />
    </div>
  );
}

/** One stop to a recorded frame, and a last one for the simulation's present. */
function Timeline({ run }: { readonly run: Run }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  useEffect(
    () =>
      followFeed(run, REFRESH_MS, (feed) => {
        const slider = input.current;
        if (!slider) return;
        const last = feed.recordedFrames - (run.facts.simulation ? 0 : 1);
        slider.max = String(last);
        slider.valueAsNumber = feed.cursor ?? last;
        slider.style.setProperty('--filled', `${(100 * slider.valueAsNumber) / Math.max(last, 1)}%`);
        slider.ariaValueText = clockOf(run, feed);
      }),
    [run],
  );
  return (
    <input
      ref={input}
      type="range"
      aria-label="Timeline"
      onInput={({ currentTarget }) => run.seek(currentTarget.valueAsNumber)}
    />
  );
}
