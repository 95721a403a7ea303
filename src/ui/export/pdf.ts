import { jsPDF } from 'jspdf';
import { svg2pdf } from 'svg2pdf.js';
import type { FigureStyle } from '../../document/figure-style';

/** The standard PDF fonts have no Greek. These have the metrics of Arial and Times, which the layout was made with. */
const FONTS = {
  sans: () => import('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline'),
  serif: () => import('@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf?inline'),
};
const FONT_NAME = 'figure';
const BEYOND_THE_FONT = /[^\u0020-\u052f\u2010-\u2027\u2212]/;
const PICTURE_SCALE = 10;

/** svg2pdf loses raised and lowered text, such as exponents. Each piece becomes a text where the browser put it. */
function splitIntoPieces(text: SVGTextElement): void {
  const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
  const pieces: Node[] = [];
  let position = 0;
  while (walker.nextNode()) {
    const { textContent, parentElement } = walker.currentNode;
    const content = textContent ?? '';
    const first = content.search(/[^\u200b]/);
    if (first >= 0) {
      const { x, y } = text.getStartPositionOfChar(position + first);
      const { fontSize } = getComputedStyle(parentElement ?? text);
      const piece = text.cloneNode() as SVGTextElement;
      piece.textContent = content.replaceAll('\u200b', '');
      for (const [name, value] of Object.entries({ x, y, dx: 0, dy: 0, 'text-anchor': 'start' }))
        piece.setAttribute(name, String(value));
      Object.assign(piece.style, { fontSize, textAnchor: 'start' });
      pieces.push(piece);
    }
    position += content.length;
  }
  text.replaceWith(...pieces);
}

/** Text in a script that the font lacks, Chinese for one, goes in as a sharp picture rather than as blanks. */
function replaceByPicture(text: SVGTextElement): void {
  const { x, y, width, height } = text.getBBox();
  const { fontSize, fontFamily, fill } = getComputedStyle(text);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * PICTURE_SCALE,
    height: height * PICTURE_SCALE,
  });
  const pen = canvas.getContext('2d');
  if (!pen) return;
  pen.scale(PICTURE_SCALE, PICTURE_SCALE);
  Object.assign(pen, { font: `${fontSize} ${fontFamily}`, fillStyle: fill });
  pen.fillText(text.textContent, 0, text.getStartPositionOfChar(0).y - y);
  const image = document.createElementNS('http://www.w3.org/2000/svg', 'image');
  const attributes = { x, y, width, height, href: canvas.toDataURL(), transform: text.getAttribute('transform') ?? '' };
  for (const [name, value] of Object.entries(attributes)) image.setAttribute(name, String(value));
  text.replaceWith(image);
}

export async function pdfOf(svg: string, { width, height, font }: FigureStyle): Promise<Blob> {
  const pdf = new jsPDF({
    unit: 'mm',
    format: [width, height],
    orientation: width > height ? 'landscape' : 'portrait',
    compress: true,
    putOnlyUsedFonts: true,
  });
  pdf.addFileToVFS('figure.ttf', (await FONTS[font]()).default.split(',')[1]);
  pdf.addFont('figure.ttf', FONT_NAME, 'normal');

  // Measuring text needs it on the page.
  const stage = document.body.appendChild(document.createElement('div'));
  stage.style.cssText = 'position:fixed;left:100vw';
  try {
    const root = stage.appendChild(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
    for (const text of root.querySelectorAll('text')) if (text.childElementCount > 0) splitIntoPieces(text);
    for (const text of root.querySelectorAll('text')) {
      if (BEYOND_THE_FONT.test(text.textContent)) replaceByPicture(text);
      else Object.assign(text.style, { fontFamily: FONT_NAME, fontWeight: 'normal' });
    }
    await svg2pdf(root, pdf, { width, height });
    return pdf.output('blob');
  } finally {
    stage.remove();
  }
}
