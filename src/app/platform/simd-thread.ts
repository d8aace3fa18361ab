import { runSimdThread, type ThreadMessage } from '../../backends/simd/thread.ts';

self.onmessage = ({ data }: MessageEvent<ThreadMessage>): void => {
  runSimdThread(data, () => self.postMessage('started'));
  self.close();
};
