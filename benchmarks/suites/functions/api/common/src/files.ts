import { GetObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';

export class Files {
  private s3 = new S3Client({ forcePathStyle: true });

  constructor(private bucket: string) {}

  async read(key: string): Promise<string> {
    const { Body } = await this.s3.send(new GetObjectCommand({ Bucket: this.bucket, Key: key }));
    return Body!.transformToString();
  }

  async write(key: string, content: string | Uint8Array): Promise<{ key: string }> {
    await this.s3.send(new PutObjectCommand({ Bucket: this.bucket, Key: key, Body: content }));
    return { key };
  }
}
