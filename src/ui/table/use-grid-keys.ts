import { useState, type ClipboardEvent, type KeyboardEvent } from 'react';
import { clamp } from '../../numerics/summary';
import { edit } from '../state/session-store';
import { idsActedOn, type Modifiers } from '../state/view-store';
import type { Cell, Row } from './cells';

export interface Position {
  row: number;
  column: number;
}

interface Grid {
  rows: Row[];
  columnCount: number;
  cellAt(position: Position): Cell;
  onMove(position: Position, modifiers: Modifiers): void;
}

const PAGE = 10;
const MOVES: Partial<Record<string, [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE, 0],
  PageDown: [PAGE, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};
const NO_MODIFIERS = { shiftKey: false, ctrlKey: false, metaKey: false };

/** The cursor of a spreadsheet: arrows, typing over a cell, Enter, Escape, copy and paste. */
export function useGridKeys({ rows, columnCount, cellAt, onMove }: Grid) {
  const [wanted, setCursor] = useState<Position>({ row: 0, column: 0 });
  const [editing, setEditing] = useState<{ typed: string | null } | null>(null);
  const inside = ({ row, column }: Position): Position => ({
    row: clamp(row, 0, rows.length - 1),
    column: clamp(column, 0, columnCount - 1),
  });
  const cursor = inside(wanted);

  function moveTo(position: Position, modifiers: Modifiers = NO_MODIFIERS): void {
    setCursor(inside(position));
    onMove(inside(position), modifiers);
  }

  function write(position: Position, text: string): boolean {
    const row = rows[position.row];
    return edit(
      (session) =>
        cellAt(position).write?.(session, text, typeof row === 'string' ? [] : idsActedOn(row.id)) ?? session,
    );
  }

  function startEditing(typed: string | null = null): void {
    const cell = cellAt(cursor);
    if (cell.write && cell.checked === undefined) setEditing({ typed });
  }

  function endEditing(text: string | null, key?: string): void {
    setEditing(null);
    if (text !== null && write(cursor, text) && key === 'Tab')
      setCursor(inside({ ...cursor, column: cursor.column + 1 }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const { checked } = cellAt(cursor);
    const move = MOVES[key];
    if (event.altKey || ((event.ctrlKey || event.metaKey) && !move)) return;
    if (move) {
      const reach = event.ctrlKey || event.metaKey ? rows.length + columnCount : 1;
      moveTo(
        { row: cursor.row + move[0] * reach, column: cursor.column + move[1] * reach },
        { ...NO_MODIFIERS, shiftKey: event.shiftKey },
      );
    } else if (checked !== undefined && (key === ' ' || key === 'Enter')) write(cursor, String(checked !== true));
    else if (key === 'Enter' || key === 'F2') startEditing();
    else if (key === 'Delete' || key === 'Backspace') write(cursor, '');
    else if (key.length === 1 && key !== '?' && key !== ' ') startEditing(key);
    else return;
    event.preventDefault();
  }

  function onCopy(event: ClipboardEvent): void {
    if (editing) return;
    const { exact, text } = cellAt(cursor);
    event.clipboardData.setData('text/plain', exact ?? text);
    event.preventDefault();
  }

  /** A block of cells fills down and to the right from the cursor, passing over the checkboxes, as one undo step. */
  function onPaste(event: ClipboardEvent): void {
    if (editing) return;
    event.preventDefault();
    const block = event.clipboardData
      .getData('text/plain')
      .trimEnd()
      .split(/\r?\n/)
      .map((line) => line.split('\t'));
    if (block.flat().length === 1) return void write(cursor, block[0][0]);
    edit((start) =>
      block.slice(0, rows.length - cursor.row).reduce((session, texts, down) => {
        const row = rows[cursor.row + down];
        const cells = Array.from({ length: columnCount - cursor.column }, (_, across) =>
          cellAt({ row: cursor.row + down, column: cursor.column + across }),
        );
        const fillable = cells.filter(({ checked }, across) => across === 0 || checked === undefined);
        if (typeof row === 'string' && typeof rows[cursor.row] !== 'string') return session;
        return texts.reduce(
          (next, text, k) => fillable[k]?.write?.(next, text, typeof row === 'string' ? [] : [row.id]) ?? next,
          session,
        );
      }, start),
    );
  }

  return { cursor, editing, moveTo, write, startEditing, endEditing, handlers: { onKeyDown, onCopy, onPaste } };
}
