import { ConditionalOnProperty, Service, type Value } from 'prewire';
import { Refusal } from '../errors';

export interface PaymentGateway {
  /** Gives a description of the payment. */
  charge(customer: string, cents: number): Promise<string>;
}

@Service()
@ConditionalOnProperty({ name: 'payments.provider', havingValue: 'sandbox' })
export class SandboxGateway implements PaymentGateway {
  constructor(private readonly limit: Value<'${payments.card-limit}', number>) {}

  async charge(customer: string, cents: number): Promise<string> {
    if (cents > this.limit) throw new Refusal('declined', `The card of ${customer} was declined`);
    return 'card';
  }
}

@Service()
@ConditionalOnProperty({ name: 'payments.provider', havingValue: 'invoice' })
export class InvoiceGateway implements PaymentGateway {
  async charge(): Promise<string> {
    return 'invoice';
  }
}
