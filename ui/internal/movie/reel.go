package movie

import (
	"image"
	"image/color"
	"image/gif"
	"io"

	"corebounce/ui/internal/theme"
)

// reel gathers the frames of a GIF. Each holds only the pixels that have changed.
type reel struct {
	gif.GIF
	shown   []uint8 // the picture so far
	nearest map[color.RGBA]uint8
}

// unchanged is the transparent index of the palette.
const unchanged = 0

// palette holds the colour maps exactly, and the tints that smooth the edges of lines and words.
var palette = func() color.Palette {
	p := color.Palette{color.RGBA{}, night}
	tints := func(n int, from color.Color) {
		c := rgba(from)
		for i := range n {
			mix := func(v uint8) uint8 { return v + uint8(int(255-v)*i/n) }
			p = append(p, color.RGBA{mix(c.R), mix(c.G), mix(c.B), 255})
		}
	}
	for _, m := range []theme.Map{theme.Glow, theme.Sea, theme.Signed} {
		for level := range theme.Levels {
			tints(1, m.At((float64(level)+0.5)/theme.Levels).OnPaper())
		}
		for _, fraction := range []float64{0, 0.25, 0.5, 1} {
			tints(4, m.At(fraction).OnPaper())
		}
	}
	for _, role := range []theme.Role{theme.NuE, theme.AntiNuE, theme.NuX, theme.Change, theme.Warning} {
		tints(8, role.OnPaper())
	}
	tints(20, color.Black)
	return append(p, color.RGBA{252, 238, 211, 255}, color.White) // the first is the shade of a warned span
}()

func (r *reel) add(picture *image.RGBA) {
	frame := image.NewPaletted(picture.Rect, palette)
	if r.shown == nil {
		r.shown, r.nearest = make([]uint8, len(frame.Pix)), map[color.RGBA]uint8{}
	}
	var last color.RGBA
	var index uint8
	for i := range frame.Pix {
		p := picture.Pix[4*i:][:3]
		if c := (color.RGBA{p[0], p[1], p[2], 255}); c != last {
			if last, index = c, r.nearest[c]; index == unchanged {
				index = uint8(1 + palette[1:].Index(c))
				r.nearest[c] = index
			}
		}
		if index != r.shown[i] {
			frame.Pix[i], r.shown[i] = index, index
		}
	}
	r.Image, r.Delay, r.Disposal = append(r.Image, frame), append(r.Delay, frameDelay), append(r.Disposal, gif.DisposalNone)
}

func (r *reel) write(w io.Writer) error {
	r.Delay[len(r.Delay)-1] = lastDelay
	r.Config = image.Config{ColorModel: palette, Width: width, Height: height}
	return gif.EncodeAll(w, &r.GIF)
}
