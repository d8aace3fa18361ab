import type { AnalysisName } from '../../analysis/catalog.ts';
import type { Simulation } from '../../dynamics/simulation.ts';
import { LiveAnalysis } from '../../experiment/live-analysis.ts';
import type { Chart } from '../../model/chart.ts';
import type { Session } from './session.ts';

/** An analysis costs time at every recorded frame, so it starts only when its chart is first asked for. */
export async function chartOf(session: Session, name: AnalysisName): Promise<Chart | undefined> {
  const { runner } = session;
  return runner?.inTurn(async (simulation) => {
    const analysis = runner.analyses.get(name) ?? (await startAnalysis(session, simulation, [name]));
    if (analysis) runner.analyses.set(name, analysis);
    return analysis?.chart(name);
  });
}

export async function applicableAnalyses(session: Session): Promise<AnalysisName[]> {
  const analysis = await session.runner?.inTurn((simulation) => startAnalysis(session, simulation));
  return analysis?.names ?? [];
}

async function startAnalysis(
  { facts, settings }: Session,
  simulation: Simulation,
  wanted?: AnalysisName[],
): Promise<LiveAnalysis | undefined> {
  return facts.simulation && LiveAnalysis.start({ loaded: facts.simulation.loaded, settings, simulation }, wanted);
}
