import { Booking, discountOf, dueDateOf, faultsOf, priceOfNights } from './booking';

export async function handler(event: unknown) {
  const { data, error } = Booking.safeParse(event);
  if (error) return faultsOf(error);
  return { total: Math.round(priceOfNights(data) * (1 - discountOf(data))), due: dueDateOf(data) };
}
