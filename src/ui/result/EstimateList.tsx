import './result.css';
import { formatEstimate, formatQuantity } from '../../data/format-number';
import type { Truth } from '../../data/photons';
import { displayUnit } from '../../data/units';
import type { Quantity } from '../../fit/model/model';
import type { Estimate } from '../../fit/result';
import { SymbolName } from '../fields/SymbolName';

interface Props {
  items: { quantity: Quantity; estimate: Estimate }[];
  truth?: Truth;
}

export function EstimateList({ items, truth = {} }: Props) {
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
              {Object.hasOwn(truth, name) && <span className="truth"> true: {formatQuantity(truth[name], unit)}</span>}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
