import './result.css';
import { formatEstimate } from '../../data/format-number';
import { displayUnit } from '../../data/units';
import type { Estimate } from '../../fit/result';
import type { Quantity } from '../../models/model';
import { SymbolName } from '../fields/SymbolName';

export function EstimateList({ items }: { items: { quantity: Quantity; estimate: Estimate }[] }) {
  return (
    <dl className="estimates">
      {items.map(({ quantity: { name, unit, description }, estimate: { value, interval } }) => {
        const shown = displayUnit(unit, value);
        return (
          <div key={name} title={description} data-quantity={name}>
            <dt>
              <SymbolName name={name} />
            </dt>
            <dd>
              {formatEstimate(value, interval, shown)} {shown.symbol}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
