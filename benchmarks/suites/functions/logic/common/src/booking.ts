import {
  addBusinessDays,
  differenceInCalendarDays,
  eachDayOfInterval,
  format,
  isWeekend,
  parseISO,
  subDays,
} from 'date-fns';
// esbuild drops what is not used of zod only when it is imported in this way.
import * as z from 'zod';

const Guest = z.object({ name: z.string().min(1).max(80), age: z.int().min(0).max(120) });

export const Booking = z
  .object({
    email: z.email(),
    room: z.enum(['single', 'double', 'suite']),
    bookedOn: z.iso.date(),
    arrival: z.iso.date(),
    departure: z.iso.date(),
    guests: z.array(Guest).min(1).max(4),
    coupon: z.string().optional(),
  })
  .refine(({ arrival, departure }) => arrival < departure, {
    path: ['departure'],
    error: 'must follow the arrival',
  });

export type Booking = z.infer<typeof Booking>;

const RATES = { single: 8000, double: 12_000, suite: 25_000 };

export function priceOfNights({ room, arrival, departure }: Booking): number {
  const nights = eachDayOfInterval({ start: parseISO(arrival), end: subDays(parseISO(departure), 1) });
  return nights.reduce((sum, night) => sum + RATES[room] * (isWeekend(night) ? 1.25 : 1), 0);
}

export function discountOf({ bookedOn, arrival, coupon }: Booking): number {
  const isEarly = differenceInCalendarDays(parseISO(arrival), parseISO(bookedOn)) >= 60;
  return (isEarly ? 0.1 : 0) + (coupon === 'WELCOME' ? 0.05 : 0);
}

export function dueDateOf({ bookedOn }: Booking): string {
  return format(addBusinessDays(parseISO(bookedOn), 5), 'EEEE, d MMMM yyyy');
}

export function faultsOf(error: z.ZodError) {
  return { faults: z.flattenError(error).fieldErrors };
}
