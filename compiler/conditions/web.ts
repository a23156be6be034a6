import { ORDER, type ConditionReader } from './condition.js';

/** `@ConditionalOnWebApplication` and `@ConditionalOnNotWebApplication`. */
export const onWeb: ConditionReader = ({ annotation: { name } }) => ({
  order: ORDER.resource,
  phase: undefined,
  decide(build) {
    const isWeb = build.isWeb();
    return {
      match: isWeb === (name === 'ConditionalOnWebApplication'),
      message: `@${name} ${isWeb ? 'found a' : 'did not find any'} @Controller`,
      reason: `the application has ${isWeb ? 'a' : 'no'} @Controller`,
    };
  },
});
