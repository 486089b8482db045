import fc from 'fast-check';

// Every property test sees the same cases on every run. PROPERTY_SEED tries others.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 808) });
