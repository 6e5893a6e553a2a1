// Sees one request through, in as many workers as are free when it has parts to hand out. analysis/parts.ts says why
// the answer is the same for any number of them.
import type { KnownParts, PartsPlan, PartsReport } from "../results/parts";
import type { Pool, Ticket } from "./pool";
import type { Reply } from "./protocol";

/** Returns the way to cancel it. */
export function spread(pool: Pool, whole: Ticket<Reply>): () => void {
  const open = new Set<Ticket>();
  let known: KnownParts = {};

  function cancel(): void {
    open.forEach((ticket) => pool.cancel(ticket));
    open.clear();
  }

  function send(share: PartsPlan["share"], onProgress: Ticket["onProgress"], onParts: (report: PartsReport) => void) {
    const ticket: Ticket = {
      request: { ...whole.request, plan: { known, share } },
      onProgress,
      onReply(outcome) {
        open.delete(ticket);
        if (!("parts" in outcome)) return (cancel(), whole.onReply(outcome));
        known = { ...known, ...outcome.parts.found };
        onParts(outcome.parts);
      },
      onFailure: (error) => (cancel(), whole.onFailure(error)),
    };
    open.add(ticket);
    pool.add(ticket, share !== undefined || Object.keys(known).length > 0);
  }

  function handOut({ waiting, spent: before }: PartsReport): void {
    const added = Array<number>(Math.max(1, Math.min(waiting, pool.room))).fill(0);
    let done = 0;
    added.forEach((_, index) => {
      const onProgress: Ticket["onProgress"] = (progress) => {
        added[index] = Math.max(added[index], progress.spent - before);
        whole.onProgress({
          ...progress,
          done: (done = Math.max(done, progress.done ?? 0)),
          spent: Math.min(
            1,
            added.reduce((total, each) => total + each, before),
          ),
        });
      };
      send({ index, of: added.length }, onProgress, () => open.size === 0 && goOn());
    });
  }

  const goOn = () => send(undefined, whole.onProgress, handOut);

  goOn();
  return cancel;
}
