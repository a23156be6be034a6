import { Application } from 'prewire';
import { EnableActuator } from 'prewire/actuator';
import { EnableCaching } from 'prewire/cache';
import { EnableScheduling } from 'prewire/scheduling';

@Application()
@EnableActuator()
@EnableCaching()
@EnableScheduling()
export class App {}
