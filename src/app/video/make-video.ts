import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  WebMOutputFormat,
} from 'mediabunny';
import { fileNameFor } from '../../experiment/outputs.ts';
import { InputError } from '../../model/errors.ts';
import type { Frame } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { useComparisonStore } from '../compare/compare-store.ts';
import { describeSetting } from '../compare/describe-setting.ts';
import { RUN_NAMES } from '../plots/two-runs.ts';
import type { Run } from '../run/run.ts';
import { formatClock } from '../ui/format.ts';
import type { Shoot } from '../view/molecule-view.ts';
import { viewsOfRuns } from '../view/views-of-runs.ts';
import type { Download } from '../worker/protocol.ts';
import { evenlySpread } from '../worker/recorded-frames.ts';
import { themeColor } from '../workspace/theme.ts';

/** On the longer side of each view. */
const PIXELS = { alone: 1280, compared: 960 };
const MOST_FRAMES = 600;
/** A short recording is slowed down toward this length. */
const LEAST_SECONDS = 5;
const FRAME_RATES = [5, 30] as const;
const CAPTION = { font: '550 22px Inter, system-ui, sans-serif', margin: 22 };

/** A view that is lent for filming. */
interface Shot {
  readonly shoot: Shoot;
  readonly caption: string;
  /** Its own frame for one of the first run. */
  frameFor(frame: Frame): Promise<Frame>;
}

/** The whole recording as the view shows it now, beside the twin if there is one. The run rests meanwhile. */
export async function makeVideo(run: Run, task: Task): Promise<Download> {
  if (run.feed.getState().recordedFrames < 2)
    throw new InputError('A video needs two recorded frames. Let it run first.');
  const { playing } = run.status.getState();
  run.pause();
  try {
    return await withShots(run, (shots) => encode(run, shots, task));
  } finally {
    if (playing) run.play();
  }
}

function withShots(run: Run, use: (shots: Shot[]) => Promise<Download>): Promise<Download> {
  const { comparison } = useComparisonStore.getState();
  const [view, twinView] = [viewsOfRuns.get(run), comparison && viewsOfRuns.get(comparison.twin)];
  const frameFor = async (frame: Frame): Promise<Frame> => frame;
  if (!view) throw new Error('there is no view to make a video of.');
  if (!comparison || !twinView) return view.film(PIXELS.alone, (shoot) => use([{ shoot, caption: '', frameFor }]));
  const { twin, setting, splitTime } = comparison;
  const [first, second] = [run, twin].map(
    ({ status }, n) => `${RUN_NAMES[n]}: ${describeSetting(setting, status.getState().settings)} · `,
  );
  const twinFrameFor = async (frame: Frame): Promise<Frame> =>
    frame.time < splitTime ? frame : twin.frameNear(frame.time);
  return view.film(PIXELS.compared, (shoot) =>
    twinView.film(PIXELS.compared, (shootTwin) =>
      use([
        { shoot, caption: first, frameFor },
        { shoot: shootTwin, caption: second, frameFor: twinFrameFor },
      ]),
    ),
  );
}

async function encode(run: Run, shots: readonly Shot[], { signal, onProgress }: Task): Promise<Download> {
  const { width, height } = shots[0].shoot();
  const canvas = Object.assign(document.createElement('canvas'), { width: shots.length * width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  Object.assign(context, { font: CAPTION.font, fillStyle: themeColor('--text'), textBaseline: 'top' });
  const indices = evenlySpread(run.feed.getState().recordedFrames, MOST_FRAMES);
  const frameRate = Math.max(FRAME_RATES[0], Math.min(FRAME_RATES[1], Math.round(indices.length / LEAST_SECONDS)));
  const { output, source } = await startVideo(canvas, frameRate);
  try {
    for (const [n, index] of indices.entries()) {
      signal?.throwIfAborted();
      onProgress?.('Making the video', n / indices.length);
      const recorded = await run.recordedFrame(index);
      if (!recorded) break;
      for (const [column, { shoot, caption, frameFor }] of shots.entries()) {
        const frame = await frameFor(recorded);
        context.drawImage(shoot(frame), column * width, 0, width, height);
        const text = caption + formatClock(frame, run.facts.hasTimes);
        context.fillText(text, column * width + CAPTION.margin, CAPTION.margin);
      }
      await source.add(n / frameRate, 1 / frameRate);
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  const { fileExtension, mimeType: type } = output.format;
  return {
    name: fileNameFor(run.facts.title, fileExtension.slice(1)),
    blob: new Blob([output.target.buffer ?? ''], { type }),
  };
}

/** H.264 in MP4, which slide programs take, if the browser can encode it; else WebM. */
async function startVideo(
  canvas: HTMLCanvasElement,
  frameRate: number,
): Promise<{ output: Output<Mp4OutputFormat | WebMOutputFormat, BufferTarget>; source: CanvasSource }> {
  const { width, height } = canvas;
  const quality = new Quality('very-high');
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], { width, height, quality });
  if (!codec) throw new InputError('This browser cannot encode video. Download the trajectory instead.');
  const format = codec === 'avc' ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, quality });
  output.addVideoTrack(source, { frameRate });
  await output.start();
  return { output, source };
}
