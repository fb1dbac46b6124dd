package movie

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"testing"

	"corebounce/ui/internal/theme"
)

func TestFramesHoldOnlyChangesAndPlayBackExactly(t *testing.T) {
	var r reel
	var file bytes.Buffer
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	for x, c := range []color.Color{night, theme.Glow.At(0.3).OnPaper(), theme.Signed.At(0.9).OnPaper()} {
		picture.Set(x, 0, c)
		r.add(picture)
	}
	if err := r.write(&file); err != nil {
		t.Fatal(err)
	}
	film, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	played := image.NewRGBA(picture.Rect)
	for _, frame := range film.Image {
		draw.Draw(played, played.Rect, frame, image.Point{}, draw.Over)
	}
	if kept := bytes.Count(film.Image[2].Pix, []byte{unchanged}); kept != width*height-1 || !bytes.Equal(played.Pix, picture.Pix) {
		t.Errorf("%d pixels were kept; the first three play back as %v", kept, played.Pix[:12])
	}
}
