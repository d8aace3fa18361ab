import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import { IconButton } from '../ui/icon-button.tsx';
import { Slider } from '../ui/slider.tsx';
import '../lab/transport.css';

/** The first iterations decide most races, so they pass slowest. */
const delayAt = (iteration: number): number => Math.max(120, 700 / (1 + iteration / 4));

interface Props {
  readonly iteration: number;
  readonly last: number;
  onGo(iteration: number): void;
}

/** Goes through the iterations of a race, by hand or by itself. */
export function Stepper({ iteration, last, onGo }: Props): ReactElement {
  const [playing, setPlaying] = useState(false);
  const advance = useEffectEvent(() => (iteration < last ? onGo(iteration + 1) : setPlaying(false)));
  useEffect(() => {
    if (!playing) return undefined;
    const timer = setTimeout(advance, delayAt(iteration));
    return () => clearTimeout(timer);
  }, [playing, iteration]);

  const stopAt = (wanted: number): void => {
    setPlaying(false);
    onGo(Math.max(0, Math.min(last, wanted)));
  };
  const play = (): void => {
    if (iteration === last) onGo(0);
    setPlaying(true);
  };
  return (
    <div className="transport floating">
      <IconButton
        primary
        icon={playing ? Pause : Play}
        label={playing ? 'Pause the race' : 'Play the race'}
        onClick={() => (playing ? setPlaying(false) : play())}
      />
      <IconButton icon={StepBack} label="Previous iteration" onClick={() => stopAt(iteration - 1)} />
      <IconButton icon={StepForward} label="Next iteration" onClick={() => stopAt(iteration + 1)} />
      <Slider aria-label="Iteration" position={iteration} stops={Math.max(1, last)} onMove={stopAt} />
      <span className="clock number">
        {iteration} of {last}
      </span>
    </div>
  );
}
