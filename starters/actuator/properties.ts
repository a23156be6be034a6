import { ConfigurationProperties, type Duration } from 'prewire';

export type Show = 'never' | 'always';

@ConfigurationProperties('management.endpoint.health')
export class HealthProperties {
  /** Whether answers list the components and their details, and not just the status. */
  showDetails: Show = 'never';
  /** An indicator that takes longer is down. */
  timeout: Duration = 5000;
  /** The components of `/health/<group>`. `liveness` and `readiness` have the application's own state as well. */
  group: Record<string, { include: string[] }> = {};
}
