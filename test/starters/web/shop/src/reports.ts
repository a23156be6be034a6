import { Lazy } from 'prewire';
import { GetMapping, RestController } from 'prewire/web';

@RestController()
@Lazy()
export class Reports {
  @GetMapping('/report')
  report(): string {
    return 'a rarely needed report';
  }
}
