import type { Description } from '../../../compiler/report/description.js';
import { byId, fill, html } from './dom.js';
import { Page } from './page.js';

const { applications }: Description = JSON.parse(byId('data').textContent);

if (applications.length > 0) new Page(applications).start();
else
  fill(
    document.body,
    html('p', { class: 'empty' }, 'No entry calls run() or toHandler(), so there are no beans.'),
  );
