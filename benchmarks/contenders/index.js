// A contender has a `name`, and a `main(beans, root)` whose code leaves the root bean in `root`. It may have
// `bean(bean)` to mark a class, `compilerOptions`, and `external` packages to leave out of its bundle.
import { awilix } from './awilix.js';
import { handWritten } from './hand-written.js';
import { inversify } from './inversify.js';
import { nestjs } from './nestjs.js';
import { prewire } from './prewire.js';
import { tsyringe } from './tsyringe.js';
import { typedInject } from './typed-inject.js';

export const peers = [nestjs, inversify, tsyringe, awilix, typedInject];
export { handWritten, nestjs, prewire };
