#!/usr/bin/env python3
"""Film a tmux pane as an animated GIF, until some text appears in it.

    tmux new -d -s film -x 110 -y 35 'corebounce --until 150ms'
    tools/screenshot/animate.py out.gif --until 'reached end' --tmux 'tmux capture-pane -e -p -t film'

Screens that repeat are dropped, and the rest are thinned evenly to --frames, so the film is not in real time.
"""

import argparse
import re
import shlex
import subprocess
import time

from PIL import Image, ImageChops

import screenshot

FRAME_MS, FIRST_MS, LAST_MS = 130, 1500, 2500
COLORS = 255  # one more is transparent


def film(command, begin, end):
    """The distinct screens from the first that shows one text to the last before another."""
    screens = []
    while True:
        screen = subprocess.run(shlex.split(command), check=True, capture_output=True, text=True).stdout
        text = re.sub(r"\x1b\[[\d;]*m", "", screen)
        if end in text:
            return screens
        if (screens or begin in text) and screen not in screens[-1:]:
            screens.append(screen)
        time.sleep(0.1)


def only_changes(pictures):
    """The pictures in one palette, each transparent where it repeats the one before."""
    sample = pictures[::max(len(pictures) // 12, 1)]
    sheet = Image.new("RGB", (pictures[0].width, pictures[0].height * len(sample)))
    for i, picture in enumerate(sample):
        sheet.paste(picture, (0, i * picture.height))
    palette = sheet.quantize(COLORS, method=Image.Quantize.MAXCOVERAGE, kmeans=1)
    palette.putpalette(palette.getpalette()[:3 * COLORS])
    for before, picture in zip([None] + pictures, pictures):
        frame = picture.quantize(palette=palette, dither=Image.Dither.NONE)
        frame.putpalette(palette.getpalette()[:3 * COLORS] + [1, 2, 3])
        if before:
            red, green, blue = ImageChops.difference(before, picture).split()
            same = ImageChops.lighter(ImageChops.lighter(red, green), blue).point(lambda v: 0 if v else 255)
            frame.paste(COLORS, mask=same)
        yield frame


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gif")
    parser.add_argument("--tmux", default="tmux capture-pane -e -p", help="the command that prints the pane")
    parser.add_argument("--after", default="COLLAPSE", help="begin when this text appears")
    parser.add_argument("--until", required=True, help="stop when this text appears")
    parser.add_argument("--frames", type=int, default=100, help="the most to keep")
    args = parser.parse_args()
    screens = film(args.tmux, args.after, args.until)
    if len(screens) < 2:
        parser.error("there were fewer than two screens to film")
    n = min(len(screens), args.frames)
    screens = [screenshot.parse(screens[i * (len(screens) - 1) // (n - 1)]) for i in range(n)]
    columns = max(len(row) for rows in screens for row in rows)
    first, *rest = only_changes([screenshot.render(rows, columns, len(screens[0]), False) for rows in screens])
    first.save(args.gif, save_all=True, append_images=rest, loop=0, disposal=1, transparency=COLORS, optimize=False,
               duration=[FIRST_MS] + [FRAME_MS] * (n - 2) + [LAST_MS])


if __name__ == "__main__":
    main()
