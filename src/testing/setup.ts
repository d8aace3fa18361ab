import fc from 'fast-check';

// Property-based tests repeat exactly.
fc.configureGlobal({ seed: 1977, numRuns: 40 });
