import { describe, expect, it } from 'vitest';
import { testContext } from '../testing/backends.ts';
import { LESSONS, loadLesson } from './catalog.ts';
import { reproduceStudy } from './reproduce.ts';

describe.each(LESSONS.map(({ id }) => id))('%s', (id) => {
  it('has claims that agree, or differ for a stated cause', { timeout: 600_000 }, async () => {
    const { studies } = await loadLesson(id);
    for (const study of studies.filter(
      ({ claims, long }) => !long && Object.values(claims).some((claim) => !claim.timed),
    )) {
      const results = await reproduceStudy(study, { ...testContext, quick: true });
      const unexplained = results.filter(
        ({ claim, verdict }) => verdict === 'differs' && !claim.timed && !claim.causeIfDifferent,
      );
      expect(unexplained).toEqual([]);
      expect(results.filter(({ measured }) => Number.isNaN(measured))).toEqual([]);
    }
  });
});
