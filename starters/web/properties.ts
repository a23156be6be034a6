import { ConfigurationProperties, type DataSize, type Duration } from 'prewire';

@ConfigurationProperties('web')
export class WebProperties {
  /** The largest body that a request may have. */
  maxBodySize: DataSize = 1_048_576;
  /** The same, for a route that takes files or bytes. */
  maxUploadSize: DataSize = 10_485_760;
}

@ConfigurationProperties('server')
export class ServerProperties {
  /** 0 lets the system choose, and -1 turns the server off. */
  port: number = 8080;
  /** The address to listen on. Default: all. */
  address?: string;
  /** How long an idle connection stays open. It should outlast a load balancer's own limit. */
  keepAliveTimeout: Duration = 75_000;
  /** How long the server goes on as before after a signal, for a load balancer to notice. */
  shutdownDelay: Duration = 0;
  /** How long requests then have to finish. */
  shutdownTimeout: Duration = 20_000;
}
