import type { CutOuts } from '../../export/format';
import { ORIGINAL_PDF } from '../../import/original/names';
import type { Workspace } from '../sheet/workspace';
import { createJob } from '../workers/job';
import { passwords } from './passwords';

/** The pictures for a report's findings; or why there are none, though the sheet came from a PDF. */
export async function fetchCutOuts(workspace: Workspace): Promise<{ cutOuts?: CutOuts; problem?: string }> {
  const source = workspace.computable();
  const pdf = source.attachments.get(ORIGINAL_PDF);
  if (!pdf) return {};
  const job = createJob();
  const cutOuts = await job.run('cutOuts', source, passwords.get(pdf));
  job.cancel();
  if (cutOuts) return { cutOuts };
  const failure = job.lacksPart() ? undefined : job.failure();
  return failure
    ? { problem: `The report has no cut-outs, since the original ${failure}. See the Review tab.` }
    : {};
}
