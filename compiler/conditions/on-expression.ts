import { argumentOf } from '../annotations/argument.js';
import { fail } from '../diagnostics/diagnostic.js';
import { ORDER, type ConditionReader } from './condition.js';
import { evaluateExpression } from './expression/evaluate.js';

export const onExpression: ConditionReader = (applied) => {
  const expression = argumentOf(applied).string();
  const wrapped = expression.trim().startsWith('#{') ? expression : `#{${expression}}`;
  return {
    order: ORDER.expression,
    phase: undefined,
    decide({ environment }) {
      const text = environment.resolve(expression, applied.site);
      const result = evaluateExpression(text);
      if ('error' in result) {
        const shown = text === expression ? text : environment.show(expression, text);
        // The parser's words quote the text, which may hold a secret.
        const cause = shown === text ? `: ${result.error}` : '';
        fail('invalid-condition', applied.site, `cannot evaluate the expression${cause}`, {
          notes: text === expression ? [] : [`with its placeholders filled in: ${shown}`],
          help: "placeholders are filled in as text, so quote those that give words: '${region}' == 'eu'",
        });
      }
      return {
        match: result.value,
        message: `@ConditionalOnExpression (${wrapped}) resulted in ${result.value}`,
      };
    },
  };
};
