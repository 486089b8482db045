import type { Remote } from 'comlink';
import { UserError } from '../../music/model/UserError';
import type { Answer, FormatJobs } from './formatWorker';

let running: { jobs: Promise<Remote<FormatJobs>>; failure: Promise<never> } | undefined;

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./formatWorker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => (worker.onerror = reject));
  const jobs = import('comlink').then(({ wrap }) => wrap<FormatJobs>(worker));
  const refuse = (): never => {
    running = undefined;
    throw new UserError(
      'The part of Stickwork that handles files could not be loaded. Check the connection and try again.',
    );
  };
  return { jobs: jobs.catch(refuse), failure: failure.catch(refuse) };
}

export function inWorker<Value>(
  job: (jobs: Remote<FormatJobs>) => Promise<Answer<Value>>,
): Promise<Answer<Value>> {
  running ??= start();
  return Promise.race([running.jobs.then(job), running.failure]);
}

export function valueOf<Value>(answer: Answer<Value>): Value {
  if ('refusal' in answer) throw new UserError(answer.refusal);
  return answer.value;
}
