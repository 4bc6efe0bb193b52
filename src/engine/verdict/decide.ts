import type { VerdictContext } from '../evidence/context';
import { isWrittenAfterDeletion } from '../evidence/times';
import { once } from '../support/collections';
import type { Candidate } from './candidate';
import type { Objection, Rule } from './rule';
import { RULES } from './rules';
import type { Decision, RuleAnswer } from './verdict';

/**
 * Another origin is only a doubt, until a second sign bears it out: the file was written after its source was deleted,
 * or git knows of no source at all.
 */
function weigh(reason: string, { namesOrigin }: Rule, candidate: Candidate, context: VerdictContext): Objection {
  const { files, main = files[0] ?? '', source, proof } = candidate;
  if (!namesOrigin) return { verdict: 'unsure', reason };
  if (proof) return { verdict: isWrittenAfterDeletion(main, source, context) ? 'live' : 'unsure', reason };
  return { verdict: context.history.reach(source) === 'outside-git' ? 'unsure' : 'skipped', reason };
}

function decisionOf(candidate: Candidate, objection: Objection | undefined, rules: RuleAnswer[]): Decision {
  const { kind, mapping, proof, reason, renameTo } = candidate;
  const hasNoSource = kind === 'replaced' || kind === 'left-build-info';
  const source = hasNoSource || (kind === 'declared' && !candidate.isEmitted) ? undefined : candidate.source;
  if (!objection && renameTo !== undefined) return { verdict: 'unsure', reason, source, renameTo, mapping, rules };
  if (!objection) return { verdict: 'orphan', reason, source, proof, mapping, rules };
  const { verdict } = objection;
  if (!proof || kind === 'declared' || hasNoSource || objection.source !== undefined)
    return { verdict, reason: objection.reason, source: objection.source, mapping, rules };
  const proved = verdict === 'unsure' ? { source, proof } : {};
  return { verdict, reason: `${reason}, but ${objection.reason}`, ...proved, mapping, rules };
}

/**
 * Makes the one function that turns a candidate into a verdict. It asks the rules of the candidate's kind in their order,
 * until one settles the matter. The files are orphans only if every rule is clear.
 */
export function decider(context: VerdictContext): (candidate: Candidate) => Promise<Decision> {
  const table = RULES.map((rule) => ({
    rule,
    ask: once(() => rule.prepare(context)),
    clear: { rule: rule.name, answer: 'clear' } as const,
  }));
  return async (candidate) => {
    const answers: RuleAnswer[] = [];
    let doubt: Objection | undefined;
    for (const { rule, ask, clear } of table) {
      if (!rule.kinds.includes(candidate.kind)) continue;
      const asked = ask()(candidate);
      const answer = asked instanceof Promise ? await asked : asked;
      const objection = typeof answer === 'string' ? weigh(answer, rule, candidate, context) : answer;
      const { reason, isUnknown } = objection ?? {};
      answers.push(objection ? { rule: rule.name, answer: isUnknown ? 'unknown' : 'objection', reason } : clear);
      if (objection && objection.verdict !== 'unsure') return decisionOf(candidate, objection, answers);
      doubt ??= objection;
    }
    return decisionOf(candidate, doubt, [...answers]);
  };
}

/** A group's decision as it holds for one file. Whatever now writes `dist/cli.js` may not write `dist/cli.d.ts`. */
export function decisionFor(file: string, candidate: Candidate, decision: Decision, context: VerdictContext): Decision {
  const { main, source, proof } = candidate;
  if (decision.verdict !== 'live' || decision.source !== undefined || !proof || !main) return decision;
  if (!isWrittenAfterDeletion(main, source, context) || isWrittenAfterDeletion(file, source, context)) return decision;
  const reason = `something else writes ${context.show(main)} now`;
  return decisionOf(candidate, { verdict: 'unsure', reason }, [...decision.rules]);
}
