import { type ComponentProps, type CSSProperties, type ReactElement, useEffect, useEffectEvent, useRef } from 'react';

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'max'> {
  /** From 0 to `stops`. */
  readonly position: number;
  readonly stops: number;
  onMove(position: number): void;
  /** When the thumb is let go. */
  onRelease?(position: number): void;
}

export function Slider({ position, stops, onMove, onRelease, ...input }: Props): ReactElement {
  const element = useRef<HTMLInputElement>(null);
  const release = useEffectEvent(() => onRelease?.(element.current?.valueAsNumber ?? position));
  useEffect(() => {
    // React's onChange fires on every move; the browser's own event waits for the release.
    const [slider, listener] = [element.current, () => release()];
    slider?.addEventListener('change', listener);
    return () => slider?.removeEventListener('change', listener);
  }, []);
  return (
    <input
      {...input}
      ref={element}
      type="range"
      max={stops}
      value={position}
      style={{ '--filled': `${(100 * position) / stops}%` } as CSSProperties}
      onChange={(event) => onMove(event.target.valueAsNumber)}
    />
  );
}
