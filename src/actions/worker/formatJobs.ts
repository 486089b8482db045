import { wrap, type Remote } from 'comlink';
import { UserError } from '../../music/model/UserError';
import type { Answer, FormatJobs } from './formatWorker';

let running: { jobs: Remote<FormatJobs>; failure: Promise<never> } | undefined;

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./formatWorker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = () => {
      running = undefined;
      reject(
        new UserError(
          'The part of Stickwork that handles files could not be loaded. Check the connection and try again.',
        ),
      );
    };
  });
  return { jobs: wrap<FormatJobs>(worker), failure };
}

export function inWorker<Value>(
  job: (jobs: Remote<FormatJobs>) => Promise<Answer<Value>>,
): Promise<Answer<Value>> {
  running ??= start();
  return Promise.race([job(running.jobs), running.failure]);
}

export function valueOf<Value>(answer: Answer<Value>): Value {
  if ('refusal' in answer) throw new UserError(answer.refusal);
  return answer.value;
}
