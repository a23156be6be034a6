import { dottedName, walk, type Node, type Offset } from './node.js';

const PURE_CALLEES = new Set([
  'Map',
  'Set',
  'WeakMap',
  'WeakSet',
  'RegExp',
  'Symbol',
  'Symbol.for',
  'Object.freeze',
]);
const PURE_COMMENT = /\/\*\s*[@#]__PURE__\s*\*\/[\s(]*$/;
const DEFERRED = /^(FunctionBody|ArrowFunctionExpression|Decorator|Parameter|TsParameterProperty)$/;
const EFFECTS =
  /^(Assignment|Update|Await|Yield|TaggedTemplate)Expression$|^(Throw|Debugger)Statement$|^(UsingDeclaration|TsExternalModuleReference|JSXElement)$/;

/** Whether running a declaration can do anything but declare. Reading a property counts as nothing. */
export function isPure(declaration: Node, text: string, offset: Offset): boolean {
  const isPureCall = (call: Node): boolean => {
    const start = offset(call.span.start);
    const callee = dottedName(call.callee)?.join('.') ?? '';
    return PURE_CALLEES.has(callee) || PURE_COMMENT.test(text.slice(Math.max(0, start - 40), start));
  };
  let pure = true;
  walk(declaration, (node) => {
    const isCall = node.type === 'CallExpression' || node.type === 'NewExpression';
    if (isCall ? !isPureCall(node) : EFFECTS.test(node.type) || node.operator === 'delete') pure = false;
    const isInstanceField =
      /^(ClassProperty|PrivateProperty|AutoAccessor)$/.test(node.type) && !node.isStatic;
    return pure && !DEFERRED.test(node.type) && !isInstanceField;
  });
  return pure;
}
