import fc from 'fast-check';

/** Property tests try the same cases on every run, so a failure can be repeated. FLYBRIDGE_SEED picks other ones. */
fc.configureGlobal({ seed: Number(process.env.FLYBRIDGE_SEED ?? 1), numRuns: 500 });
