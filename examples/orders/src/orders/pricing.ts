import { Component, ConfigurationProperties, Order, Service } from 'prewire';

@ConfigurationProperties('pricing')
export class PricingProperties {
  taxPercent = 0;
  bulkQuantity = 100;
  bulkDiscountPercent = 0;
}

export interface PriceRule {
  apply(amount: number, quantity: number): number;
}

@Component()
@Order(1)
export class BulkDiscount implements PriceRule {
  constructor(private readonly pricing: PricingProperties) {}

  apply(amount: number, quantity: number): number {
    const { bulkQuantity, bulkDiscountPercent } = this.pricing;
    return quantity < bulkQuantity ? amount : amount * (1 - bulkDiscountPercent / 100);
  }
}

@Component()
@Order(2)
export class SalesTax implements PriceRule {
  constructor(private readonly pricing: PricingProperties) {}

  apply(amount: number): number {
    return amount * (1 + this.pricing.taxPercent / 100);
  }
}

@Service()
export class PriceCalculator {
  constructor(private readonly rules: PriceRule[]) {}

  total(price: number, quantity: number): number {
    return this.rules.reduce((amount, rule) => Math.round(rule.apply(amount, quantity)), price * quantity);
  }
}
