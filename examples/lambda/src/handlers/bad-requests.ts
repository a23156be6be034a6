import { Component, type Interceptor, type Invocation } from 'prewire';
import { BadRequest, json } from '../http';

/** Any other error goes on to Lambda, which logs it and counts the call as failed. */
@Component()
export class BadRequests implements Interceptor {
  async intercept(call: Invocation): Promise<unknown> {
    try {
      return await call.proceed();
    } catch (error) {
      if (error instanceof BadRequest) return json(400, { error: error.message });
      throw error;
    }
  }
}
