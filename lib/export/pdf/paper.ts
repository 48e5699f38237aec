import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";

export const INK = {
  text: "#16202e",
  muted: "#526072",
  line: "#b4bcc7",
  wash: "#eef1f5",
  individual: "#d55e00",
  pool: "#0072b2",
  untested: "#b4bcc7",
};
export const MARGIN = 40;
export const LEADING = 1.25;

const fontFile = (name: string) => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

/** PDFKit lays out right-to-left text by reversing it, which would scramble any digits in it. */
const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFF\p{Cf}]/u;

export interface Style {
  size?: number;
  isBold?: boolean;
  colour?: string;
}

/** A PDF being written from the top down. Every page gets the plan's name and its number. */
export class Paper {
  readonly pdf: PDFKit.PDFDocument;
  /** How far down the page has been written. */
  y = MARGIN;
  private readonly glyphs: { hasGlyphForCodePoint(codePoint: number): boolean };

  constructor(
    private readonly title: string,
    size: "a4" | "letter",
  ) {
    this.pdf = new PDFDocument({
      size: size.toUpperCase(),
      margin: 0,
      autoFirstPage: false,
      bufferPages: true,
      font: "",
      lang: "en-GB",
      info: { Title: title },
    });
    this.pdf
      .registerFont("plain", fontFile("DejaVuSansCondensed"))
      .registerFont("bold", fontFile("DejaVuSansCondensed-Bold"));
    // PDFKit has no public way to ask what a font covers. The bold face covers less.
    this.glyphs = (this.pdf.font("bold") as unknown as { _font: { font: Paper["glyphs"] } })._font.font;
  }

  get width(): number {
    return this.pdf.page.width - 2 * MARGIN;
  }

  get room(): number {
    return this.pdf.page.height - MARGIN - 10 - this.y;
  }

  newPage(heading?: string): void {
    this.pdf.addPage();
    this.y = MARGIN;
    if (heading) this.paragraph(heading, { size: 14, isBold: true });
  }

  canPrint(text: string): boolean {
    return /^[ -~]*$/.test(text) || [...text].every((character) => /\s/.test(character) || this.hasGlyph(character));
  }

  private hasGlyph(character: string): boolean {
    return !RIGHT_TO_LEFT.test(character) && this.glyphs.hasGlyphForCodePoint(character.codePointAt(0)!);
  }

  /** A character that cannot be printed is spelled by its Unicode number, so that no two IDs ever look alike. */
  private printable(text: string): string {
    return text.normalize("NFC").replace(/[^ -~]/gu, (character) => {
      if (/\s/.test(character)) return " ";
      return this.hasGlyph(character) ? character : `[U+${character.codePointAt(0)!.toString(16).toUpperCase()}]`;
    });
  }

  private use({ size = 9, isBold = false }: Style): PDFKit.PDFDocument {
    return this.pdf.font(isBold ? "bold" : "plain").fontSize(size);
  }

  /** Breaks at spaces, or within a word that is too long. Nothing is ever cut off. */
  linesOf(text: string, width: number, style: Style = {}): string[] {
    const pdf = this.use(style);
    const lines: string[] = [];
    let rest = [...this.printable(text)];
    while (rest.length > 1 && pdf.widthOfString(rest.join("")) > width) {
      let fits = 1;
      for (
        let used = pdf.widthOfString(rest[0]!);
        fits < rest.length - 1 && (used += pdf.widthOfString(rest[fits]!)) <= width;
      )
        fits++;
      const space = rest.lastIndexOf(" ", fits);
      lines.push(rest.slice(0, space > 0 ? space : fits).join(""));
      rest = rest.slice(space > 0 ? space + 1 : fits);
    }
    return [...lines, rest.join("")];
  }

  /** For text that is given in full elsewhere. */
  shortened(text: string, width: number, style: Style = {}): string {
    const pdf = this.use(style);
    const characters = [...this.printable(text)];
    if (pdf.widthOfString(characters.join("")) <= width) return characters.join("");
    let room = width - pdf.widthOfString("…");
    return `${characters.filter((character) => (room -= pdf.widthOfString(character)) >= 0).join("")}…`;
  }

  write(
    lines: readonly string[],
    x: number,
    y: number,
    style: Style = {},
    align: "left" | "centre" | "right" = "left",
  ): void {
    const pdf = this.use(style).fillColor(style.colour ?? INK.text);
    lines.forEach((line, index) => {
      const shift = align === "left" ? 0 : pdf.widthOfString(line) / (align === "centre" ? 2 : 1);
      if (line) pdf.text(line, x - shift, y + index * (style.size ?? 9) * LEADING, { lineBreak: false });
    });
  }

  paragraph(text: string, style: Style = {}): void {
    const lines = this.linesOf(text, this.width, style);
    this.write(lines, MARGIN, this.y, style);
    this.y += lines.length * (style.size ?? 9) * LEADING + 6;
  }

  rule(y: number, colour = INK.line): void {
    this.pdf
      .moveTo(MARGIN, y)
      .lineTo(MARGIN + this.width, y)
      .lineWidth(0.4)
      .stroke(colour);
  }

  finish(): Promise<Uint8Array> {
    const { count } = this.pdf.bufferedPageRange();
    const style = { size: 7.5, colour: INK.muted };
    const title = this.linesOf(this.title, this.width - 80, style).slice(0, 2);
    for (let page = 0; page < count; page++) {
      const y = this.pdf.switchToPage(page).height - 30;
      this.write(title, MARGIN, y, style);
      this.write([`Page ${page + 1} of ${count}`], MARGIN + this.width, y, style, "right");
    }
    this.pdf.end();
    return buffer(this.pdf);
  }
}
