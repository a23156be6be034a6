import { compareText } from '../paths.js';
import { catalogue, type CatalogueEntry } from './catalogue.js';
import { runTimeCodes } from './codes/run-time.js';

const INTRODUCTION = `# Diagnostics

<!-- Generated from compiler/diagnostics/codes/ by \`npm run docs\`. -->

A build reports all independent errors in one run, sorted by place. The command and the plugins print the same text:

\`\`\`text
src/checkout.ts:8:15 error[missing-bean]: no bean of type PaymentGateway
  8 |   constructor(private gateway: PaymentGateway) {}
    |               ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  needed by checkout, for orderController
  StripeGateway (src/stripe.ts:5) is off: property 'payments.provider' is not set
  help: set payments.provider=stripe, or declare another PaymentGateway
\`\`\`

Paths are relative to the project's root. Lines and columns count from 1, columns in UTF-16 units. An error fails
the build and a warning does not. In a line quoted from a configuration file, the value of a key that looks like a
secret and the credentials of a URL are masked. [\`--json\`](command.md#json) gives diagnostics to a program.`;

/** The text of `docs/diagnostics.md`. */
export function referencePage(): string {
  const sections = [
    INTRODUCTION,
    '## At build time',
    table(catalogue),
    '## At run time',
    "The code is the error's `code` property, and its message starts with it.",
    table(runTimeCodes),
  ];
  return `${sections.join('\n\n')}\n`;
}

function table(entries: Readonly<Record<string, CatalogueEntry>>): string {
  const cell = (text: string): string => text.replaceAll('|', '\\|');
  const rows = Object.entries(entries)
    .sort(([a], [b]) => compareText(a, b))
    .map(([code, { meaning, remedy }]) => `| \`${code}\` | ${cell(meaning)} | ${cell(remedy)} |`);
  return ['| code | meaning | remedy |', '| --- | --- | --- |', ...rows].join('\n');
}
