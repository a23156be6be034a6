/** The text of `aot-build report`. Its second half keeps the layout of Spring's conditions report. */
import type { ApplicationDescription, BeanDescription, ConditionsDescription, When } from './description.js';
import { printable, suffix } from './text.js';

export function renderReport(application: ApplicationDescription): string {
  const { root, location, beans, conditions, rejected, exclusions, unconditional, switches, frozenKeys } =
    application;
  const failed = new Set(conditions.filter(({ match }) => !match).map(({ label }) => label));
  const isExplained = (label: string): boolean => failed.has(label) || failed.has(label.split('#')[0]!);
  const others = rejected.filter(({ label }) => !isExplained(label));
  const lines = [
    ...title(`BEANS OF ${root} (${location})`),
    ...beanTable(beans),
    '',
    ...optional(
      'Switches',
      Object.entries(switches).map(
        ([key, values]) => `${key}: ${values.map((value) => value || "''").join(' | ')}`,
      ),
    ),
    ...title('CONDITIONS EVALUATION REPORT'),
    ...section('Positive matches', conditions.filter(({ match }) => match).flatMap(positive)),
    ...section('Negative matches', conditions.filter(({ match }) => !match).flatMap(negative)),
    ...section('Exclusions', exclusions),
    ...section('Unconditional classes', unconditional),
    ...optional(
      'Left out for other reasons',
      others.map(({ label, reason, when }) => `${label}: ${reason}${suffix(when)}`),
    ),
    ...optional('Frozen properties', frozenKeys),
  ];
  return lines.map(printable).join('\n').trimEnd();
}

function beanTable(beans: readonly BeanDescription[]): string[] {
  const rows = beans.map((bean) => [
    bean.name,
    bean.type,
    bean.location,
    traitsOf(bean).join(', ') + suffix(bean.when),
  ]);
  const widths = [0, 1, 2].map((column) =>
    Math.min(
      40,
      rows.reduce((most, row) => Math.max(most, row[column]!.length), 0),
    ),
  );
  return rows.map((row) =>
    `   ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd(),
  );
}

export function traitsOf({ scope, lazy, primary, fallback }: BeanDescription): string[] {
  return [
    scope,
    ...Object.entries({ lazy, primary, fallback }).flatMap(([trait, has]) => (has ? trait : [])),
  ];
}

function positive({ label, outcomes, when }: ConditionsDescription): string[] {
  return [`${heading(label, when)} matched:`, ...outcomes.map(({ message }) => `   - ${message}`), ''];
}

function negative({ label, outcomes, when }: ConditionsDescription): string[] {
  const group = (name: string, match: boolean): string[] => {
    const messages = outcomes
      .filter((outcome) => outcome.match === match)
      .map(({ message }) => `      - ${message}`);
    return messages.length > 0 ? [`   ${name}:`, ...messages] : [];
  };
  return [`${heading(label, when)}:`, ...group('Did not match', false), ...group('Matched', true), ''];
}

function heading(label: string, when: When): string {
  return when ? `${label} (when ${when})` : label;
}

function title(text: string): string[] {
  return [text, '='.repeat(text.length), ''];
}

function section(name: string, lines: readonly string[]): string[] {
  const body = (lines.length > 0 ? lines : ['None']).map((line) => line && `   ${line}`);
  return [`${name}:`, '-'.repeat(name.length + 1), '', ...body, ...(body.at(-1) === '' ? [] : [''])];
}

function optional(name: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? section(name, lines) : [];
}
