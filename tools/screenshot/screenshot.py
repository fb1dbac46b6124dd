#!/usr/bin/env python3
"""Turn a terminal capture into a PNG.

    tmux capture-pane -e -p | tools/screenshot/screenshot.py out.png [--light] [--size 80x24]

Needs Pillow and the DejaVu fonts (Debian: python3-pil fonts-dejavu-core). Braille, blocks and straight box lines are
drawn here, as many terminals do, so that they join up from cell to cell.
"""

import argparse
import re
import sys
import unicodedata

from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT, MARGIN, FONT_SIZE = 9, 18, 8, 15
BASIC = [0x000000, 0xCD3131, 0x0DA86A, 0xB5A010, 0x2472C8, 0xBC3FBC, 0x11A8CD, 0xE5E5E5,
         0x767676, 0xF14C4C, 0x23D18B, 0xF5F543, 0x3B8EEA, 0xD670D6, 0x29B8DB, 0xFFFFFF]
BRAILLE_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]  # column and row of each bit
# The directions in which a box character's arms go; capitals are heavy.
ARMS = dict(zip("─│┤├┬┴━┃┏┓┗┛", "lr ud udl udr lrd lru LR UD RD LD RU LU".split()))
ARCS = {"╭": (1, 1), "╮": (-1, 1), "╰": (1, -1), "╯": (-1, -1)}
PLAIN = {"ink": None, "paper": None, "bold": False, "reverse": False}


def indexed(n):
    """The colour of an entry in xterm's palette."""
    if n < 16:
        return tuple(BASIC[n].to_bytes(3, "big"))
    if n >= 232:
        return (8 + 10 * (n - 232),) * 3
    return tuple(v and 55 + 40 * v for v in ((n - 16) // 36, (n - 16) // 6 % 6, (n - 16) % 6))


def restyle(style, parameters):
    """The style after one SGR sequence."""
    style, codes = dict(style), iter(int(p or 0) for p in parameters.split(";"))
    for code in codes:
        layer = "ink" if code // 10 in (3, 9) else "paper"
        if code == 0:
            style = dict(PLAIN)
        elif code in (1, 22):
            style["bold"] = code == 1
        elif code in (7, 27):
            style["reverse"] = code == 7
        elif code in (38, 48):
            style[layer] = indexed(next(codes)) if next(codes) == 5 else (next(codes), next(codes), next(codes))
        elif code in (39, 49):
            style[layer] = None
        elif code >= 30:
            style[layer] = indexed(code % 10 + (8 if code >= 90 else 0))
    return style


def parse(capture):
    """Rows of (text, style) cells."""
    rows, style = [], PLAIN
    for line in capture.splitlines():
        row = []
        for parameters, char in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if not char:
                style = restyle(style, parameters)
            elif unicodedata.combining(char) and row:
                row[-1] = (row[-1][0] + char, row[-1][1])
            else:
                row.append((char, style))
        rows.append(row)
    return rows


def draw_glyph(draw, x, y, text, ink, font):
    cx, cy, right, bottom = x + WIDTH // 2, y + HEIGHT // 2, x + WIDTH - 1, y + HEIGHT - 1
    if "\u2800" <= text <= "\u28ff":
        for bit, (column, row) in enumerate(BRAILLE_DOTS):
            if ord(text) >> bit & 1:
                left, top = x + 1 + column * 4.5, y + 1 + row * 4.5
                draw.rectangle([round(left), round(top), round(left) + 2, round(top) + 2], ink)
    elif text in ("▀", "▄", "█"):
        draw.rectangle([x, cy if text == "▄" else y, right, cy - 1 if text == "▀" else bottom], ink)
    elif text in ARMS:
        for arm in ARMS[text]:
            w = 1 if arm.isupper() else 0
            draw.rectangle({"l": [x, cy - w, cx + w, cy + w], "r": [cx - w, cy - w, right, cy + w],
                            "u": [cx - w, y, cx + w, cy + w], "d": [cx - w, cy - w, cx + w, bottom]}[arm.lower()], ink)
    elif text in ARCS:
        dx, dy = ARCS[text]
        draw.line([(right if dx > 0 else x, cy), (cx + 3 * dx, cy), (cx + dx, cy + dy), (cx, cy + 3 * dy),
                   (cx, bottom if dy > 0 else y)], ink)
    else:
        draw.text((x, y), text[0], ink, font)
        if "\u0304" in text:
            draw.line([(x + 1, y + 3), (right - 1, y + 3)], ink)


def render(rows, columns, lines, light):
    text, background = ((32, 32, 32), (255, 255, 255)) if light else ((220, 222, 226), (17, 19, 24))
    fonts = [ImageFont.truetype(name, FONT_SIZE) for name in ("DejaVuSansMono.ttf", "DejaVuSansMono-Bold.ttf")]
    image = Image.new("RGB", (columns * WIDTH + 2 * MARGIN, lines * HEIGHT + 2 * MARGIN), background)
    draw = ImageDraw.Draw(image)
    for j, row in enumerate(rows):
        for i, (glyph, style) in enumerate(row):
            ink, paper = style["ink"] or text, style["paper"] or background
            if style["reverse"]:
                ink, paper = paper, ink
            x, y = MARGIN + i * WIDTH, MARGIN + j * HEIGHT
            draw.rectangle([x, y, x + WIDTH - 1, y + HEIGHT - 1], paper)
            draw_glyph(draw, x, y, glyph, ink, fonts[style["bold"]])
    return image


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("png")
    parser.add_argument("--light", action="store_true", help="dark text on white")
    parser.add_argument("--size", help="columns x rows; by default, just enough")
    args = parser.parse_args()
    rows = parse(sys.stdin.buffer.read().decode("utf-8", "replace"))
    if not rows:
        parser.error("there is no capture on standard input")
    columns, lines = map(int, args.size.split("x")) if args.size else (max(map(len, rows)), len(rows))
    render(rows, columns, lines, args.light).save(args.png, optimize=True)


if __name__ == "__main__":
    main()
