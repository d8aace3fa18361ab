import { type ReactElement, useEffect, useState } from 'react';
import { addFiles } from './file-tray.ts';
import { readDroppedFiles } from './read-files.ts';
import './drop-target.css';

/** `isTaken`: the page on show has claimed the files for itself. */
type Action = (data: DataTransfer, isTaken: boolean) => void;

/** Makes the whole window take dropped files. */
export function DropTarget(): ReactElement | false {
  // Every element that the pointer crosses sends an enter and a leave.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const lifetime = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', act?: Action): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        act?.(event.dataTransfer, event.defaultPrevented);
        event.preventDefault();
      };
      window.addEventListener(type, listener, { signal: lifetime.signal });
    };
    on('dragenter', () => setDepth((entered) => entered + 1));
    on('dragleave', () => setDepth((entered) => Math.max(0, entered - 1)));
    on('dragover');
    on('drop', (data, isTaken) => {
      setDepth(0);
      if (!isTaken) addFiles(readDroppedFiles(data));
    });
    return () => lifetime.abort();
  }, []);
  return depth > 0 && <div className="drop-target">Drop to open</div>;
}
