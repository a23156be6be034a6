import {
  Application,
  Component,
  PostConstruct,
  PreDestroy,
  Scope,
  toHandler,
  type Provider,
  type Value,
} from 'prewire';

interface Context {
  awsRequestId: string;
  getRemainingTimeInMillis(): number;
}

let starts = 0;
let visitsEnded = 0;

@Component()
@Scope('request')
class Visit {
  @PreDestroy()
  async end(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, 20));
    visitsEnded++;
  }
}

@Component()
class Echo {
  constructor(
    private visit: Provider<Visit>,
    private failedStarts: Value<'${failed.starts:0}', number>,
  ) {}

  @PostConstruct()
  connect(): void {
    if (++starts <= this.failedStarts) throw new Error(`start ${starts} is refused`);
    // Like an open connection, this keeps the event loop busy, and must not hold up an answer.
    setInterval(() => {}, 1000);
  }

  handle(event: { action?: 'throw' | 'nothing' }, context: Context): object | undefined {
    this.visit();
    if (event.action === 'throw') throw new RangeError('out of range');
    if (event.action === 'nothing') return undefined;
    return {
      event,
      id: context.awsRequestId,
      hasTime: context.getRemainingTimeInMillis() > 0,
      starts,
      visitsEnded,
    };
  }
}

@Application()
class App {}

export const handler = toHandler(App, Echo);
