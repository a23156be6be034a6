/** Every build-time diagnostic. The reference page in `docs/` is generated from these entries. */
import { configurationCodes } from './codes/configuration.js';
import { extensionCodes } from './codes/extensions.js';
import { libraryCodes } from './codes/libraries.js';
import { sourceCodes } from './codes/source.js';
import { toolCodes } from './codes/tools.js';
import { wiringCodes } from './codes/wiring.js';

export interface CatalogueEntry {
  /** What went wrong, in Markdown. */
  readonly meaning: string;
  readonly remedy: string;
}

export const catalogue = {
  ...sourceCodes,
  ...wiringCodes,
  ...configurationCodes,
  ...extensionCodes,
  ...libraryCodes,
  ...toolCodes,
} satisfies Record<string, CatalogueEntry>;

export type Code = keyof typeof catalogue;
