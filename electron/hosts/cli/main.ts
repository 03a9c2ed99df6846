import { version } from '../../../package.json';

// Answered before anything else loads, because scripts call it often.
if (process.argv.length === 3 && ['--version', '-V'].includes(process.argv[2] ?? ''))
  console.log(`benchlog ${version}`);
else void import('./program').then(({ run }) => run(process.argv, version));
