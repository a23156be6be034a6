/** The embedded server. A bean of your own that extends this class takes its place. */
export abstract class WebServer {
  /** The port that it listens on, which `server.port=0` leaves to the system. Undefined while it does not. */
  abstract readonly port: number | undefined;
}
