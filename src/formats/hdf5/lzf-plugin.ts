/** LZF is h5py's own filter. HDF5 takes further filters only as shared libraries, so one is assembled here. */

export const LZF_FILTER = 32000;

/** WebAssembly in the order of its bytes: operands first, then the operator. */
type Code = number[];

function leb128(value: number): Code {
  const [low, rest] = [value & 127, value >> 7];
  return rest === (low & 64 ? -1 : 0) ? [low] : [low | 128, ...leb128(rest)];
}
const list = (items: (Code | number)[]): Code => [...leb128(items.length), ...items.flat()];
const text = (name: string): Code => list([...new TextEncoder().encode(name)]);
const section = (id: number, ...content: Code[]): Code => [id, ...list(content.flat())];

const [I32, VOID, END] = [0x7f, 0x40, 0x0b];
const operator =
  (...opcode: Code) =>
  (...operands: Code[]): Code => [...operands.flat(), ...opcode];
const [isZero, equals, below, above] = [0x45, 0x46, 0x49, 0x4b].map((opcode) => operator(opcode));
const [add, subtract, and, shiftLeft, shiftRight] = [0x6a, 0x6b, 0x71, 0x74, 0x76].map((opcode) => operator(opcode));
const [wordAt, byteAt, putWord, putByte] = [0x28, 0x2d, 0x36, 0x3a].map((opcode) => operator(opcode, 0, 0));
const [realloc, free] = [0, 1].map((index) => operator(0x10, index));
const giveBack = operator(0x0f);
const constant = (value: number): Code => [0x41, ...leb128(value)];
const local = (index: number): Code => [0x20, index];
const set = ([, index]: Code, value: Code): Code => [...value, 0x21, index];
const advance = (variable: Code): Code => set(variable, add(variable, constant(1)));
const when = (condition: Code, ...body: Code[]): Code => [...condition, 0x04, VOID, ...body.flat(), END];
const whilst = (condition: Code, ...body: Code[]): Code => [0x03, VOID, ...when(condition, ...body, [0x0c, 1]), END];

const [FILTER_ARGUMENTS, FILTER_LOCALS] = [6, 9];
const [LONGEST_LITERAL, LONGEST_REPEAT] = [32, 264];

/**
 * An `H5Z_func_t`, which replaces its buffer and gives the new size, or 0 for damage. In LZF a byte below 32 is followed
 * by that many literal bytes and one more. Any other starts a repeat of earlier output: 3 bits of length less 2 (7: add
 * the next byte), then 13 bits of distance less 1.
 */
function filter(): Code {
  const [, , , packedSize, roomAt, bufferAt, input, end, output, size, room, token, length, from, distance] =
    Array.from({ length: FILTER_ARGUMENTS + FILTER_LOCALS }, (_, index) => local(index));
  const fail = [...free(output), ...giveBack(constant(0))];
  const nextByte = [...byteAt(input), ...advance(input)];
  return [
    set(input, wordAt(bufferAt)),
    set(end, add(input, packedSize)),
    whilst(
      below(input, end),
      when(
        above(add(size, constant(LONGEST_REPEAT)), room),
        set(room, add(add(room, room), constant(4096))),
        set(from, realloc(output, room)),
        when(isZero(from), fail),
        set(output, from),
      ),
      set(token, nextByte),
      when(
        below(token, constant(LONGEST_LITERAL)),
        set(length, add(token, constant(1))),
        set(from, input),
        set(input, add(input, length)),
      ),
      when(
        above(token, constant(LONGEST_LITERAL - 1)),
        set(length, add(shiftRight(token, constant(5)), constant(2))),
        when(equals(length, constant(9)), set(length, add(length, nextByte))),
        set(distance, add(add(shiftLeft(and(token, constant(31)), constant(8)), nextByte), constant(1))),
        when(above(distance, size), fail),
        set(from, subtract(add(output, size), distance)),
      ),
      when(above(input, end), fail),
      whilst(
        length,
        putByte(add(output, size), byteAt(from)),
        advance(size),
        advance(from),
        set(length, subtract(length, constant(1))),
      ),
    ),
    when(isZero(size), fail),
    free(wordAt(bufferAt)),
    putWord(bufferAt, output),
    putWord(roomAt, room),
    size,
  ].flat();
}

/** Fills in an `H5Z_class2_t`: version, id, can encode, can decode, name, two optional hooks and the filter. */
function description(): Code {
  const [memoryBase, tableBase] = [0, 1].map((index) => [0x23, index]);
  const fields = [...[1, LZF_FILTER, 0, 1, 0, 0, 0].map(constant), tableBase];
  return [...fields.flatMap((field, i) => putWord(add(memoryBase, constant(4 * i)), field)), ...memoryBase];
}

/** An Emscripten side module with the two entry points of an HDF5 filter plugin. */
export function lzfPlugin(): Uint8Array {
  const type = (takes: number, gives: number): Code => [
    0x60,
    ...[takes, gives].flatMap((n) => list(Array(n).fill(I32))),
  ];
  const imported = (name: string, ...kind: Code): Code => [...text('env'), ...text(name), ...kind];
  const body = (locals: number, code: Code): Code => list([...list([[locals, I32]]), ...code, END]);
  const [func, table, memory, global] = [0, 1, 2, 3];
  // The functions are numbered after the two that are imported.
  const [pluginType, pluginInfo, filterFunction] = [2, 3, 4];
  const sections = [
    // It needs 32 bytes of memory, aligned to 2², and one place in the table of functions.
    section(0, text('dylink.0'), section(1, [32, 2, 1, 0])),
    section(1, list([type(2, 1), type(1, 0), type(0, 1), type(FILTER_ARGUMENTS, 1)])),
    section(
      2,
      list([
        imported('realloc', func, 0),
        imported('free', func, 1),
        imported('memory', memory, 0, 0),
        imported('__indirect_function_table', table, 0x70, 0, 0),
        imported('__memory_base', global, I32, 0),
        imported('__table_base', global, I32, 0),
      ]),
    ),
    section(3, list([2, 2, 3])),
    section(
      7,
      list([
        [...text('H5PLget_plugin_type'), func, pluginType],
        [...text('H5PLget_plugin_info'), func, pluginInfo],
      ]),
    ),
    section(9, list([[0, 0x23, 1, END, ...list([filterFunction])]])),
    section(10, list([body(0, constant(0)), body(0, description()), body(FILTER_LOCALS, filter())])),
  ];
  return Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...sections.flat()]);
}
