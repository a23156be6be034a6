import awsLambdaFastify from '@fastify/aws-lambda';
import {
  BadRequestException,
  Body,
  Controller,
  DefaultValuePipe,
  Delete,
  Get,
  HttpCode,
  Inject,
  Module,
  NotFoundException,
  Param,
  ParseIntPipe,
  Post,
  Put,
  Query,
  Req,
  UnauthorizedException,
  type ExecutionContext,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import pg from 'pg';
import { Files } from './files';
import { renderInvoice } from './pdf';
import { Table } from './table';
import { userOf } from './tokens';

function refuse(Exception: new () => Error): never {
  throw new Exception();
}

const nameOf = (name: unknown): string => (typeof name === 'string' ? name : refuse(BadRequestException));

class TokenGuard {
  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest();
    if (request.url === '/health') return true;
    request.user = await userOf(request.headers.authorization, process.env.JWT_SECRET!);
    return Boolean(request.user) || refuse(UnauthorizedException);
  }
}

@Controller()
class Site {
  constructor(@Inject(Files) private files: Files) {}

  @Get('health')
  health() {
    return { up: true };
  }

  @Get('me')
  me(@Req() { user }: { user: string }) {
    return { user };
  }

  @Get('files/:key')
  read(@Param('key') key: string) {
    return this.files.read(key);
  }

  @Put('files/:key')
  write(@Param('key') key: string, @Body() text: string) {
    return this.files.write(key, text);
  }
}

abstract class TableController {
  constructor(protected table: Table) {}

  @Get()
  list(@Query('limit', new DefaultValuePipe(10), ParseIntPipe) limit: number) {
    return this.table.list(limit);
  }

  @Get(':id')
  async find(@Param('id', ParseIntPipe) id: number) {
    return (await this.table.find(id)) ?? refuse(NotFoundException);
  }

  @Post()
  add(@Body('name') name: unknown) {
    return this.table.add(nameOf(name));
  }

  @Put(':id')
  async rename(@Param('id', ParseIntPipe) id: number, @Body('name') name: unknown) {
    return (await this.table.rename(id, nameOf(name))) ?? refuse(NotFoundException);
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Param('id', ParseIntPipe) id: number) {
    return this.table.remove(id);
  }
}

@Controller('products')
class Products extends TableController {
  constructor(@Inject(pg.Pool) pool: pg.Pool) {
    super(new Table(pool, 'products'));
  }
}

@Controller('customers')
class Customers extends TableController {
  constructor(@Inject(pg.Pool) pool: pg.Pool) {
    super(new Table(pool, 'customers'));
  }
}

@Controller('orders')
class Orders extends TableController {
  constructor(
    @Inject(pg.Pool) pool: pg.Pool,
    @Inject(Files) private files: Files,
  ) {
    super(new Table(pool, 'orders'));
  }

  @Post(':id/invoice')
  async invoice(@Param('id', ParseIntPipe) id: number) {
    const order = (await this.table.find(id)) ?? refuse(NotFoundException);
    return this.files.write(`invoice-${id}.pdf`, await renderInvoice(order));
  }
}

@Module({
  controllers: [Site, Products, Customers, Orders],
  providers: [
    { provide: pg.Pool, useValue: new pg.Pool({ connectionString: process.env.DATABASE_URL }) },
    { provide: Files, useValue: new Files(process.env.FILES_BUCKET!) },
  ],
})
class ApiModule {}

const app = await NestFactory.create(ApiModule, new FastifyAdapter(), { logger: false });
await app.useGlobalGuards(new TokenGuard()).init();

export const handler = awsLambdaFastify(app.getHttpAdapter().getInstance());
