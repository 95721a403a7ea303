export interface Element {
  attribute(name: string): string | undefined;
  /** What stands between its tags. */
  content: string;
}

/** The elements of that name, with or without a prefix, which must not be nested in each other. Workers have no parser. */
export function elementsIn(xml: string, name: string): Element[] {
  const elements: Element[] = [];
  let opened: { attributes: string; end: number } | null = null;
  const add = (attributes: string, content: string): number =>
    elements.push({
      attribute: (key) => new RegExp(`\\s${key}\\s*=\\s*["']([^"']*)`).exec(attributes)?.[1],
      content,
    });
  for (const tag of xml.matchAll(new RegExp(`<(/?)(?:\\w+:)?${name}(?=[\\s/>])([^<>]*)>`, 'g'))) {
    const [whole, slash, attributes] = tag;
    if (slash && opened) add(opened.attributes, xml.slice(opened.end, tag.index));
    else if (attributes.endsWith('/')) add(attributes, '');
    opened = slash || attributes.endsWith('/') ? null : { attributes, end: tag.index + whole.length };
  }
  return elements;
}
