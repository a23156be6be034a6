import path from 'node:path';
import picomatch from 'picomatch';
import type { Argument } from '../../annotations/argument.js';
import type { AnnotationReader } from '../../annotations/reader.js';
import type { ExtensionHost } from '../../extensions/host.js';
import { relativePath } from '../../paths.js';
import type { ClassDeclaration } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import type { Sources } from '../../source/sources.js';
import { isNamed, type Type } from '../../source/type.js';
import { AnnotatedView } from '../extension-api/annotated.js';

export interface Filter {
  /** For messages. */
  readonly text: string;
  readonly extension?: ClassDeclaration;
  matches(candidate: ClassDeclaration): boolean;
}

export interface FilterTools {
  readonly sources: Sources;
  readonly annotations: AnnotationReader;
  readonly extensions: ExtensionHost;
}

const KINDS = ['annotation', 'assignableTo', 'regex', 'glob', 'custom'] as const;

export function readFilter(argument: Argument, declaringFile: string, tools: FilterTools): Filter {
  const { sources, annotations, extensions } = tools;
  const options = argument.options(KINDS);
  const [kind, ...others] = KINDS.filter((key) => !options[key].isAbsent);
  if (!kind || others.length > 0) argument.reject(`a list of filters, each with one of ${KINDS.join(', ')}`);
  const value = options[kind];
  switch (kind) {
    case 'annotation': {
      const annotation = value.annotation();
      return {
        text: `annotation @${annotation.name}`,
        matches: (candidate) => annotations.ofClass(candidate).nearest(annotation) !== undefined,
      };
    }
    case 'assignableTo': {
      const undeclared = value.undeclaredClass;
      const { id, name } = (undeclared?.kind === 'named' ? undeclared : value.class()).declaration;
      const typesOf = (candidate: ClassDeclaration): readonly Type[] =>
        quietly(() => sources.supertypes(sources.classType(candidate))) ?? [];
      return {
        text: `assignableTo ${name}`,
        matches: (candidate) => candidate.id === id || typesOf(candidate).some((type) => isNamed(type, id)),
      };
    }
    case 'regex': {
      const regex = value.regex();
      return {
        text: `regex ${regex}`,
        matches: (candidate) => sources.qualifiedName(candidate).search(regex) >= 0,
      };
    }
    case 'glob': {
      const glob = value.string() || value.reject('a glob that is not empty');
      const isMatch = picomatch([glob, `${glob}/**`], { dot: true });
      const bases = [sources.root, path.dirname(declaringFile)];
      return {
        text: `glob ${glob}`,
        matches: ({ location }) => bases.some((base) => isMatch(relativePath(base, location.file))),
      };
    }
    case 'custom': {
      const extension = value.class().declaration;
      const matches = (candidate: ClassDeclaration): boolean =>
        Boolean(
          extensions.call(extension, 'match', [AnnotatedView.ofClass(tools, candidate)], value.location),
        );
      return { text: `custom ${extension.name}`, extension, matches };
    }
  }
}
