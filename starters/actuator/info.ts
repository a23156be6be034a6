/** A bean that adds sections to `/actuator/info`. */
export interface InfoContributor {
  info(): Readonly<Record<string, unknown>> | Promise<Readonly<Record<string, unknown>>>;
}
