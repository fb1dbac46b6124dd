package figure

import (
	"image"
	"testing"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

func TestOutlinesMatchTheRasteriser(t *testing.T) {
	const text = "νe −10 dL/dε" // without kerned pairs, which the rasteriser spaces unlike the layout
	face, at := font.DefaultCache.Lookup(gonum.DefaultFont, 100), vg.Point{X: 10, Y: 30}
	plain, shaped := vgimg.New(800, 130), vgimg.New(800, 130)
	plain.FillString(face, at, text)
	outlined{shaped}.FillString(face, at, text)

	dark := func(picture image.Image, x, y int) bool {
		red, _, _, _ := picture.At(x, y).RGBA()
		return red < 0x8000
	}
	both, either := 0, 0
	for y := range plain.Image().Bounds().Dy() {
		for x := range plain.Image().Bounds().Dx() {
			a, b := dark(plain.Image(), x, y), dark(shaped.Image(), x, y)
			if a && b {
				both++
			}
			if a || b {
				either++
			}
		}
	}
	if 10*both <= 9*either { // the edges of strokes may differ by a pixel
		t.Errorf("only %d of %d inked pixels are shared", both, either)
	}
}
