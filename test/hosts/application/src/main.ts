import { runDay } from './day';

console.log(await runDay());
