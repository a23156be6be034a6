// The packages that are bundled from their ES module builds give the results that their CommonJS builds give.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/app.js';
import { PROCESS_HOSTS, runOn } from './support/processes.js';
import { buildAsScripted, installed } from './support/projects.js';

const NODES = PROCESS_HOSTS.filter(({ name }) => name.startsWith('Node'));

const PROGRAMS = {
  graphql: {
    expected: '{"hello":"Ada"}',
    code: `import { buildSchema, graphql, GraphQLError, printSchema } from 'graphql';
      import { print } from 'graphql/language';
      import { parse } from 'graphql';
      const schema = buildSchema('type Query { hello(name: String!): String }');
      const ask = (source: string) => graphql({ schema, source, rootValue: { hello: ({ name }) => name } });
      const wrong = await ask('{ helo }');
      console.log(JSON.stringify([await ask('{ hello(name: "Ada") }'), wrong]), wrong.errors[0] instanceof GraphQLError);
      console.log(printSchema(schema), print(parse('{ a { b } }')));`,
  },
  'pdf-lib': {
    expected: '1 page',
    code: `import { createHash } from 'node:crypto';
      import { PDFDocument, StandardFonts } from 'pdf-lib';
      const pdf = await PDFDocument.create({ updateMetadata: false });
      const page = pdf.addPage();
      page.drawText('Zoë', { font: await pdf.embedFont(StandardFonts.Helvetica) });
      page.drawImage(await pdf.embedPng('iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=='));
      const bytes = await pdf.save();
      console.log((await PDFDocument.load(bytes)).getPageCount(), 'page', createHash('sha256').update(bytes).digest('hex'));`,
  },
  '@aws-sdk/client-s3': {
    expected: 'NoSuchKey true',
    code: `import { GetObjectCommand, NoSuchKey, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
      const s3 = new S3Client({ endpoint: process.env.ENDPOINT, forcePathStyle: true });
      for (const ChecksumAlgorithm of ['CRC32', 'CRC32C', 'SHA1', 'SHA256'] as const) {
        await s3.send(new PutObjectCommand({ Bucket: 'b', Key: 'é 1', Body: 'text', ChecksumAlgorithm }));
        console.log(await (await s3.send(new GetObjectCommand({ Bucket: 'b', Key: 'last' }))).Body.transformToString());
      }
      await s3.send(new GetObjectCommand({ Bucket: 'b', Key: 'absent' }))
        .catch((error) => console.log(error.name, error instanceof NoSuchKey));
      s3.destroy();`,
  },
};

/** A mock of S3, whose object `last` describes the latest upload. */
async function startStorage() {
  let last;
  const server = http.createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    const sums = Object.entries(request.headers).filter(([name]) => /checksum|sha256/.test(name));
    if (request.method === 'PUT') last = JSON.stringify([request.url, sums.sort(), body]);
    if (request.url.includes('absent')) response.writeHead(404).end('<Error><Code>NoSuchKey</Code></Error>');
    else response.end(request.method === 'PUT' ? '' : last);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return {
    ENDPOINT: `http://127.0.0.1:${server.address().port}`,
    AWS_REGION: 'eu-west-1',
    AWS_ACCESS_KEY_ID: 'dummy',
    AWS_SECRET_ACCESS_KEY: 'dummy',
    AWS_EC2_METADATA_DISABLED: 'true',
    // The SDK warns of Node versions that it will stop supporting.
    NODE_NO_WARNINGS: '1',
  };
}

const sizeOf = (app, folder) =>
  fs
    .readdirSync(app.path(folder))
    .filter((name) => name.endsWith('.mjs'))
    .reduce((sum, name) => sum + fs.statSync(app.path(`${folder}/${name}`)).size, 0);

test.each(Object.keys(PROGRAMS))('%s', async (name) => {
  const { code, expected } = PROGRAMS[name];
  const app = createApp({
    'src/main.ts': `import { Application, run } from 'prewire';
      @Application() class App {}
      await run(App);
      ${code}`,
  });
  app.link(name, installed(name));
  const { status, stderr } = app.cli('--minify', '--out-dir', 'es');
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('CommonJS')]);
  app.build('--minify', '--out-dir', 'cjs', '--no-es-builds', '*');
  expect(sizeOf(app, 'es')).toBeLessThan(sizeOf(app, 'cjs'));

  const env = await startStorage();
  const reference = await runOn(NODES[0], app, ['cjs/main.mjs'], env);
  expect(reference).toContain(expected);
  for (const node of NODES) expect(await runOn(node, app, ['es/main.mjs'], env), node.name).toBe(reference);
});

test.each(NODES)('a code cache that $name makes holds the packages, and is used', async (node) => {
  const app = createApp({
    'src/main.ts': `import { Application, run } from 'prewire';
      @Application() class App {}
      await run(App);
      ${PROGRAMS.graphql.code}`,
    'package.json': { type: 'module', scripts: { build: 'aot-build --minify --code-cache' } },
  });
  app.link('graphql', installed('graphql'));
  buildAsScripted(app, node.command);
  const cache = fs.readdirSync(app.path('dist')).find((name) => name.endsWith('.cache'));
  // A string enters the cache only with the function that holds it, and this one never runs.
  expect(fs.readFileSync(app.path(`dist/${cache}`), 'latin1')).toContain('Unterminated string.');
  // A cache that is not used gives a warning, for which this fails.
  expect(await runOn(node, app, ['dist/main.mjs'])).toContain(PROGRAMS.graphql.expected);
});
