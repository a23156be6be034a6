import pg, { type Pool } from 'pg';
import { Application, Bean, toHandler, type Value } from 'prewire';
import { LambdaHandler } from 'prewire/web';
import { Files } from './files';

@Application()
class App {
  @Bean()
  pool(url: Value<'${database.url}'>): Pool {
    return new pg.Pool({ connectionString: url });
  }

  @Bean()
  files(bucket: Value<'${files.bucket}'>): Files {
    return new Files(bucket);
  }
}

export const handler = toHandler(App, LambdaHandler);
