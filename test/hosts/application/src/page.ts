import { runDay } from './day';

const output = document.createElement('output');
output.textContent = await runDay(Object.fromEntries(new URLSearchParams(location.search)));
document.body.append(output);
