import { Application } from 'prewire';
import { EnableActuator } from 'prewire/actuator';
import { EnableCaching } from 'prewire/cache';
import { EnableScheduling } from 'prewire/scheduling';
import { EnableOpenApi } from 'prewire/web';

// The build prepares both wirings, and PREWIRE_PROFILES_ACTIVE chooses one at start.
@Application({ switches: { 'prewire.profiles.active': ['', 'prod'] } })
@EnableActuator()
@EnableCaching()
@EnableScheduling()
@EnableOpenApi({ title: 'Orders', path: '/openapi.json' })
export class OrdersApplication {}
