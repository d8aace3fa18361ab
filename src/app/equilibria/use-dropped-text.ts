import { useEffect, useEffectEvent } from 'react';
import type { InputFile } from '../../formats/input-file.ts';
import { readPickedFiles } from '../files/read-files.ts';
import { reportProblem } from '../workspace/open-run.ts';

const TEXT_FILE = /\.(csv|tsv|txt|dat)$/i;

/** Takes text files that are dropped on the window, which would otherwise be opened as molecules. */
export function useDroppedText(onFile: (file: InputFile) => void): void {
  const take = useEffectEvent(onFile);
  useEffect(() => {
    const listener = (event: DragEvent): void => {
      const files = Array.from(event.dataTransfer?.files ?? []);
      if (files.length === 0 || !files.every(({ name }) => TEXT_FILE.test(name))) return;
      event.preventDefault();
      readPickedFiles(files)
        .then((read) => read.map((file) => take(file)))
        .catch(reportProblem);
    };
    window.addEventListener('drop', listener, { capture: true });
    return () => window.removeEventListener('drop', listener, { capture: true });
  }, []);
}
