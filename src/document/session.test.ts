import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createCurve } from '../data/curve';
import { patchEntries, removeEntries } from './curve-edits';
import { readSessionFile } from './session-file';
import { fitted, savedBytes, sessionOf } from './sessions.fixtures';
import { setModel, setOptions, setParameter, settingOf } from './setup-edits';
import { markStale } from './staleness';

const ALL = { ids: [1, 2, 3] };

describe('edits', () => {
  const staleAfter = (session, change) => markStale(session, change(session)).entries.map(({ stale }) => stale);
  const apart = fitted(sessionOf());
  const linked = fitted(setParameter(sessionOf(), { ids: [1, 2] }, 'tauD', { global: true }));

  test('an edit outdates its curve and those linked to it, and no others', () => {
    const fixN = (session) => setParameter(session, { ids: [1] }, 'N', { fixed: true });
    expect(staleAfter(apart, fixN)).toEqual([true, false, false]);
    expect(staleAfter(linked, fixN)).toEqual([true, true, false]);
    expect(staleAfter(linked, (session) => removeEntries(session, [1]))).toEqual([true, false]);
    expect(staleAfter(linked, (session) => patchEntries(session, [1], { included: false }))).toEqual([
      true,
      true,
      false,
    ]);
    expect(staleAfter(linked, (session) => setParameter(session, { ids: [1] }, 'tauD', { global: false }))).toEqual([
      true,
      true,
      false,
    ]);
    expect(staleAfter(apart, (session) => setOptions(session, { tolerance: 1e-3 }))).toEqual([true, true, true]);
    expect(staleAfter(linked, (session) => patchEntries(session, [1], { name: 'b', visible: false }))).toEqual([
      false,
      false,
      false,
    ]);
  });

  test('a value typed for a global parameter holds for all that share it', () => {
    const session = setParameter(linked, { ids: [2] }, 'tauD', { value: 1e-3 });
    expect(session.entries.map(({ setup }) => settingOf(setup, 'tauD').value === 1e-3)).toEqual([true, true, false]);
  });

  test('an edit that changes nothing returns the same session', () => {
    expect(patchEntries(apart, [1], { visible: true })).toBe(apart);
    expect(setModel(apart, ALL, 'fcs-3d-triplet')).toBe(apart);
  });

  test('another model keeps the settings that still apply', () => {
    const { setup } = setModel(setParameter(apart, ALL, 'kappa', { value: 7 }), ALL, 'fcs-3d').entries[0];
    expect(Object.keys(setup.parameters).sort()).toEqual(['N', 'kappa', 'offset', 'tauD']);
    expect(settingOf(setup, 'kappa')).toMatchObject({ value: 7, fixed: true });
  });
});

describe('the session file', () => {
  const number = fc.double({ noNaN: true });
  const column = fc.float64Array({ minLength: 5, maxLength: 5 });
  const curves = fc.array(
    fc
      .record({ name: fc.string({ unit: 'binary' }), x: column, y: column, sigma: fc.option(column) })
      .map((fields) => createCurve({ kind: 'correlation', ...fields })),
    { maxLength: 3 },
  );
  const setting = fc.record(
    { value: number, min: number, max: number, fixed: fc.boolean(), global: fc.boolean() },
    { requiredKeys: [], noNullPrototype: true },
  );

  test('any session reopens equal, infinite bounds, NaN and −0 included', () => {
    const property = fc.property(curves, setting, fc.boolean(), (some, given, live) => {
      const session = { ...setParameter(sessionOf(some), { ...ALL, template: 'correlation' }, 'N', given), live };
      expect(readSessionFile('a.tauscope', savedBytes(session))).toEqual(session);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('results reopen equal, failed ones included', () => {
    const session = fitted(setParameter(sessionOf(), { ids: [2] }, 'N', { min: Infinity, max: -Infinity }));
    expect(session.entries.map(({ result }) => result.status)).toEqual(['converged', 'failed', 'converged']);
    expect(readSessionFile('a.tauscope', savedBytes(session))).toEqual(session);
  });

  test('the stored version 1 sample opens whole', () => {
    const { entries } = readSessionFile(
      'sample',
      readFileSync(new URL('../techniques/samples/version-1.tauscope', import.meta.url)),
    );
    expect(entries.map(({ name, color, visible }) => [name, color, visible])).toEqual([
      ['µ-dye 1', '#123456', true],
      ['curve 2', '#d55e00', false],
    ]);
    expect(entries[0].setup.parameters.offset).toMatchObject({ min: -Infinity, max: 0.5 });
    expect(entries[1].setup.parameters.tauD.global).toBe(true);
    expect(entries[0].curve.x[20]).toBeCloseTo(1e-5, 18);
    const refitted = fitted(sessionOf(entries.map(({ curve }) => curve)));
    expect(entries[1].result.parameters.N.value).toBeCloseTo(refitted.entries[1].result.parameters.N.value, 1);
  });

  const text = new TextDecoder().decode(savedBytes(fitted(sessionOf())));
  test.each([
    ['cut short', text.slice(0, 2000), /damaged or truncated/],
    ['newer', text.replace(/"version":\d+/, '"version":99'), /newer Tauscope \(session format 99/],
    ['of another program', '{"a":1}', /not a Tauscope session/],
    ['with a wrong type', text.replace('"visible":true', '"visible":3'), /damaged \(entries\[0\]\.visible/],
    ['with a short column', text.replace(/"y":"[^"]*"/, '"y":"AAAAAAAAAAA="'), /columns differ in length/],
    ['with an unknown model', text.replaceAll('fcs-3d-triplet', 'fcs-9d'), /no model "fcs-9d"/],
    ['with a repeated id', text.replace('"id":2', '"id":1'), /not numbered uniquely/],
  ])('a file that is %s is refused by name', (_, content, message) => {
    const open = () => readSessionFile('a.tauscope', new TextEncoder().encode(content));
    expect(open).toThrow(message);
    expect(open).toThrow(/^a\.tauscope: /);
  });
});
