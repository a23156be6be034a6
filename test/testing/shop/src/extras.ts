import { ConditionalOnProperty, Profile, Scope, Service } from 'prewire';

@Service()
@Profile('demo')
export class Samples {}

@Service()
@ConditionalOnProperty('shop.loyalty')
export class Loyalty {}

@Service()
@ConditionalOnProperty('prewire.test')
export class Probe {}

@Service()
@Scope('request')
export class Basket {}
