import fc from 'fast-check';
import { afterEach } from 'vitest';
import { cleanUp } from './cli';

fc.configureGlobal({ seed: 20_260_304 });
afterEach(cleanUp);
