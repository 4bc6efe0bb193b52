import { explain } from '../../src/engine/explain';
import { EXIT, type Invocation } from './command';

export async function explainFile({ options, reporter }: Invocation, file: string): Promise<number> {
  const explanation = await explain(file, options);
  reporter.explained(explanation);
  return explanation.errors.length > 0 ? EXIT.failed : EXIT.done;
}
