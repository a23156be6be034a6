import { Application } from 'prewire';
import { CrossOrigin, EnableOpenApi, EnableStaticFiles } from 'prewire/web';

@Application()
@CrossOrigin({ origins: '${shop.origins}', allowCredentials: true, exposedHeaders: ['x-trail'] })
@EnableOpenApi({ title: 'Shop', version: '2.0.0', path: '/openapi.json' })
@EnableStaticFiles({ path: '/site' })
export class App {}
