import { dependingOn, install, libraryPackage, under } from '../library/support.js';

const MAIL = {
  'package.json': libraryPackage('mail', {
    dependencies: { wire: '*', stamp: '*' },
    peerDependencies: { prewire: '*', 'cloud-mail': '*' },
    peerDependenciesMeta: { 'cloud-mail': { optional: true } },
  }),
  'src/index.ts': `export * from './mailer.js';
    export * from './auto.js';
    export * from './cloud.js';`,
  'src/mailer.ts': `import { ConfigurationProperties } from 'prewire';
    export abstract class Mailer { abstract readonly route: string }
    @ConfigurationProperties('mail') export class MailProperties { host: string = 'smtp' }`,
  'src/cloud.ts': `import Client, { Base } from 'cloud-mail';
    import { Mailer } from './mailer.js';
    export class CloudError extends Base {}
    export class CloudMailer extends Mailer { route: string = new Client().region }`,
  'src/auto.ts': `import { AutoConfiguration, Bean, ConditionalOnMissingBean, ConditionalOnModule } from 'prewire';
    import { EnableConfigurationProperties, Import } from 'prewire';
    import { Stamp } from 'stamp';
    import { Socket } from 'wire';
    import { CloudMailer } from './cloud.js';
    import { Mailer, MailProperties } from './mailer.js';
    class SmtpMailer extends Mailer { constructor(readonly route: string) { super(); } }
    @AutoConfiguration() @EnableConfigurationProperties(MailProperties) @Import(Socket, Stamp)
    export class MailAutoConfiguration {
      @Bean() @ConditionalOnModule('cloud-mail') cloudMailer(): Mailer { return new CloudMailer(); }
      @Bean() @ConditionalOnMissingBean()
      mailer({ host }: MailProperties, stamp: Stamp): Mailer {
        return new SmtpMailer(stamp instanceof Stamp ? host : 'a second copy');
      }
    }`,
};

const commonJs = (name, type) =>
  under(`node_modules/${name}`, {
    'package.json': { name, version: '1.0.0' },
    'index.js': `exports.${type} = class {};`,
    'index.d.ts': `export class ${type} {}`,
  });

const PLAIN_PACKAGES = {
  ...commonJs('wire', 'Socket'),
  ...under('node_modules/office', {
    'package.json': { name: 'office', version: '1.0.0', type: 'module', dependencies: { mail: '*' } },
    'index.js': "export { Mailer } from 'mail';",
    'index.d.ts': "export { Mailer } from 'mail';",
  }),
};

/** A bean that reaches the starter's classes by several ways, and says whether they agree. */
export const STARTER_USER = {
  'package.json': dependingOn('office', 'mail', 'wire'),
  'src/outbox.ts': `import { Service } from 'prewire';
    import { Mailer, MailProperties } from 'mail';
    import { Mailer as OfficeMailer } from 'office';
    import { Socket } from 'wire';
    import type { Part } from './part';
    @Service() export class Outbox implements Part {
      text: string;
      constructor(mailer: Mailer, properties: MailProperties, socket: Socket) {
        const checks = [Mailer === OfficeMailer, properties instanceof MailProperties, socket instanceof Socket];
        this.text = \`mail by \${mailer.route}, \${checks.every(Boolean) ? 'one copy' : checks}\`;
      }
    }`,
};

/**
 * `mail` is a starter built with `--lib`. It depends on two CommonJS packages, of which the application sees
 * only `wire`, and its optional peer `cloud-mail` is absent. `office` is a plain package that depends on it.
 */
export function installStarter(app) {
  app.write(PLAIN_PACKAGES);
  install(app, 'mail', { ...MAIL, ...commonJs('stamp', 'Stamp') });
  app.write(under('node_modules/mail', commonJs('stamp', 'Stamp')));
}

/** What service/, an application of the built-in starters, needs installed. */
export const SERVICE_PACKAGES = ['hono', '@hono/node-server', 'pino', 'valibot'];
