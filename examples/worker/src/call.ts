import { Component, Scope } from 'prewire';

export type Bindings = { LINKS: KVNamespace };

/** Carries what the Worker was called with to the beans that serve this request. */
@Component()
@Scope('request')
export class Call {
  bindings!: Bindings;
}
