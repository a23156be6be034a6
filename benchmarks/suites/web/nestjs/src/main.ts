import {
  BadRequestException,
  Body,
  Controller,
  DefaultValuePipe,
  Delete,
  Get,
  Headers,
  HttpCode,
  Module,
  NotFoundException,
  Param,
  ParseIntPipe,
  Post,
  Put,
  Query,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { toNewProduct } from './checks';
import { Store } from './store';

function refuse(Exception: new () => Error = BadRequestException): never {
  throw new Exception();
}

@Controller()
class Site {
  @Get('hello')
  hello() {
    return 'hello';
  }

  @Get('status')
  status() {
    return { up: true };
  }

  @Get('me')
  me(@Headers('x-user') user?: string) {
    return { user: user ?? refuse() };
  }

  @Get('search')
  search(@Query('page', new DefaultValuePipe(1), ParseIntPipe) page: number, @Query('q') q?: string) {
    return { q: q ?? refuse(), page };
  }
}

@Controller('products')
class Products {
  constructor(private store: Store) {}

  @Get()
  list(@Query('limit', new DefaultValuePipe(10), ParseIntPipe) limit: number) {
    return this.store.list(limit);
  }

  @Get(':id')
  find(@Param('id', ParseIntPipe) id: number) {
    return this.store.find(id) ?? refuse(NotFoundException);
  }

  @Get(':id/reviews/:review')
  review(@Param('id', ParseIntPipe) id: number, @Param('review') review: string) {
    return { id, review };
  }

  @Post()
  add(@Body() body: unknown) {
    return this.store.save(50, toNewProduct(body) ?? refuse());
  }

  @Put(':id')
  replace(@Param('id', ParseIntPipe) id: number, @Body() body: unknown) {
    return this.store.save(id, toNewProduct(body) ?? refuse());
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Param('id', ParseIntPipe) id: number) {
    this.store.find(id);
  }
}

@Module({ controllers: [Site, Products], providers: [Store] })
class AppModule {}

const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: false });
await app.listen(0, '127.0.0.1');
export const port: number = app.getHttpServer().address().port;
