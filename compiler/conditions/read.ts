import { expand, Annotations, type Applied } from '../annotations/annotations.js';
import { argumentsOf } from '../annotations/argument.js';
import type { Target } from '../definitions/target.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { AnnotationUse } from '../source/constant.js';
import { onBean, onMissingBean, onSingleCandidate } from './bean.js';
import { isCondition, type Condition, type ConditionReader } from './condition.js';
import { customConditions } from './custom.js';
import { onExpression } from './on-expression.js';
import { onModule } from './module.js';
import { nested } from './nested.js';
import { onProfiles } from './profile.js';
import { onProperty } from './property.js';
import { onResource } from './resource.js';
import { onWeb } from './web.js';

const readNested: ConditionReader = (applied, target, toolkit) => {
  const members = argumentsOf(applied).map((argument) => {
    const { value } = argument;
    const parts = value instanceof AnnotationUse ? [expand(value, applied.site)] : [];
    const annotations = new Annotations(parts);
    const conditions = readConditions(annotations, target, toolkit);
    const stray = annotations.everything.find((part) => !part.annotation.expand && !isCondition(part));
    if (stray?.parent)
      argument.reject(`only conditions, and @${stray.parent.annotation.name} has @${stray.annotation.name}`);
    return conditions.length > 0 ? conditions : argument.reject('a condition, with its parentheses');
  });
  return nested(applied.annotation.name, members);
};

const READERS: Readonly<Record<string, ConditionReader>> = {
  'prewire#ConditionalOnProperty': onProperty,
  'prewire#ConditionalOnBean': onBean,
  'prewire#ConditionalOnSingleCandidate': onSingleCandidate,
  'prewire#ConditionalOnMissingBean': onMissingBean,
  'prewire#ConditionalOnModule': onModule,
  'prewire#ConditionalOnMissingModule': onModule,
  'prewire#ConditionalOnResource': onResource,
  'prewire#ConditionalOnExpression': onExpression,
  'prewire#ConditionalOnWebApplication': onWeb,
  'prewire#ConditionalOnNotWebApplication': onWeb,
  'prewire#AnyOf': readNested,
  'prewire#AllOf': readNested,
  'prewire#NoneOf': readNested,
};

/** The conditions among the annotations, in the order in which they are asked. */
export function readConditions(annotations: Annotations, target: Target, toolkit: Toolkit): Condition[] {
  const read = (applied: Applied): Condition | Condition[] =>
    READERS[applied.annotation.id]?.(applied, target, toolkit) ?? [];
  const profiles = annotations.all('Profile');
  return [
    ...(profiles.length > 0 ? [onProfiles(profiles)] : []),
    ...annotations.everything.flatMap(read),
    ...annotations.all('Conditional').flatMap((applied) => customConditions(applied, target, toolkit)),
  ].sort((a, b) => a.order - b.order);
}
