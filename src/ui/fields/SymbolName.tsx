import { splitSymbol } from '../../formula/symbol';

export function SymbolName({ name }: { name: string }) {
  const { base, subscript } = splitSymbol(name);
  return (
    <span>
      {base}
      {subscript && <sub>{subscript}</sub>}
    </span>
  );
}
