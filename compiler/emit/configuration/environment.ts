/** Prints the baked documents, and the statements that create the environment. */
import type { BakedDocument } from '../../environment/model.js';
import { allBranches, hasBranch } from '../../plan/branches.js';
import type { Code } from '../code.js';
import { quote } from '../literal.js';
import type { CheckedConfiguration } from './check.js';
import { array, call, lines, strings } from './syntax.js';

export interface CreatedEnvironment {
  readonly statements: readonly string[];
  /** The rest are locals. */
  readonly environment: string;
  readonly documents: ReadonlyMap<BakedDocument, string>;
  readonly switches: string | undefined;
  /** Set when the baked documents differ between combinations. */
  readonly variants: string | undefined;
}

export function printEnvironment(checked: CheckedConfiguration, code: Code): CreatedEnvironment {
  const { needs, layouts, states } = checked;
  const statements: string[] = [];
  const declare = (hint: string, value: string): string => {
    const local = code.local(hint);
    statements.push(`const ${local} = ${value};`);
    return local;
  };

  const documents = new Map<BakedDocument, string>();
  for (const document of layouts.documents.keys())
    documents.set(document, declare('baked', printDocument(document, code)));
  const listOf = (list: readonly BakedDocument[]): string =>
    array(list.map((document) => documents.get(document)!));
  const everywhere = allBranches(states.length);
  const common = listOf(
    layouts.all[0]!.documents.filter((document) => layouts.documents.get(document) === everywhere),
  );

  const environment = declare('environment', call(code.helper('createEnvironment'), 'options', common));
  statements.push(`${externalConfigStep(checked, code)}(${environment});`);
  const switches = needs.switches.length > 0 ? declare('switches', printSwitches(checked)) : undefined;
  if (layouts.all.length === 1) return { statements, environment, documents, switches, variants: undefined };

  const lists = array(layouts.all.map((layout) => listOf(layout.documents)));
  const numbers = states.map((_, index) =>
    String(layouts.all.findIndex(({ branches }) => hasBranch(branches, index))),
  );
  const variants = declare('variants', `{ common: ${common}, lists: ${lists}, listOf: ${array(numbers)} }`);
  // Already here, so that environment post-processors see the files of the profile.
  statements.push(`${call(code.helper('selectFiles'), environment, switches, variants)};`);
  return { statements, environment, documents, switches, variants };
}

function printDocument({ source, properties }: BakedDocument, code: Code): string {
  const pairs = properties.map(({ key, value }) => strings([key, value]));
  return call(code.helper('tableSource'), quote(source.name), lines(pairs));
}

function externalConfigStep({ needs }: CheckedConfiguration, code: Code): string {
  if (!needs.externalConfig) return code.helper('refuseExternalConfig');
  const specifier = 'prewire/internal/external-config';
  return code.value({
    kind: 'package',
    specifier,
    importer: needs.location.file,
    path: ['loadExternalConfig'],
  });
}

function printSwitches({ needs, states }: CheckedConfiguration): string {
  const exactKeys = new Set(
    states.flatMap(({ frozen }) =>
      frozen.filter(({ reading }) => reading.kind !== 'test').map(({ key }) => key),
    ),
  );
  return lines(
    needs.switches.map(({ key, values }) =>
      array([quote(key), strings(values), ...(exactKeys.has(key) ? ['true'] : [])]),
    ),
  );
}
