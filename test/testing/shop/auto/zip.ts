import { AutoConfiguration, Bean, ConditionalOnMissingBean, ConditionalOnModule } from 'prewire';
import { ConditionalOnMissingModule } from 'prewire';
import { parse } from 'valibot';
import { Compressor } from 'not-installed';

export class Zipper {
  constructor(readonly kind: string) {}
}

@AutoConfiguration()
export class ZipAutoConfiguration {
  @Bean()
  @ConditionalOnModule('not-installed')
  nativeZipper(): Zipper {
    return new Compressor();
  }

  @Bean()
  @ConditionalOnModule('valibot')
  @ConditionalOnMissingBean()
  fastZipper(): Zipper {
    return new Zipper(parse.name);
  }

  @Bean()
  @ConditionalOnMissingModule('valibot')
  slowZipper(): Zipper {
    return new Zipper('slow');
  }
}
