import { expose } from 'comlink';
import { loadLesson } from '../../lessons/catalog.ts';
import type { StudyContext } from '../../lessons/lesson.ts';
import { type ClaimResult, reproduceStudy } from '../../lessons/reproduce.ts';
import { browserPlatform } from '../platform/browser-platform.ts';

const studyWorker = {
  async measure(
    lessonId: string,
    study: number,
    choices: Pick<StudyContext, 'quick' | 'files'>,
    onProgress: (stage: string, fraction: number) => void,
  ): Promise<ClaimResult[]> {
    const { studies } = await loadLesson(lessonId);
    return reproduceStudy(studies[study], { ...choices, platform: browserPlatform, onProgress });
  },
};

export type StudyWorker = typeof studyWorker;

expose(studyWorker);
