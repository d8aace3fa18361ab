import type { ReactElement } from 'react';

const LINES = {
  'HA = H+ + A-  pKa = 4.76': 'A reaction, with log K, pK or K',
  'Fe3+  SO4^2-  AgCl(s)': 'Charges and solids. H2O is the solvent',
  'total Na+ + A- = 10 mM': 'What is put in',
  'excess AgCl(s)': 'A solid that never runs out',
  'pH = 7.4': 'Held by a buffer',
  'pressure CO2(g) = 1 bar': 'Open to a gas',
  'activities Davies': 'Ideal, if left out',
  'sample 25 mL': 'The volume that is titrated',
  'titrant OH- = 0.1 M': 'What is in the burette',
  'titrate to 40 mL': 'Where the curve ends',
  'log K = 4 fit': 'A first guess for the fit',
  'electrode H+': 'What potentials respond to',
  'absorbs HA': 'What absorbances respond to',
};

export function SyntaxHelp(): ReactElement {
  return (
    <details className="syntax-help">
      <summary>How to write it</summary>
      <dl>
        {Object.entries(LINES).map(([line, meaning]) => (
          <div key={line}>
            <dt>
              <code>{line}</code>
            </dt>
            <dd className="hint">{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
