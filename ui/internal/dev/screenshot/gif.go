//go:build unix

package main

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"iter"
	"maps"
	"slices"
	"time"
)

// frame is an image of the screen, and how long it is shown.
type frame struct {
	png   []byte
	delay time.Duration
}

// unchanged is the index of the palette's transparent colour, which shows the previous frame.
const unchanged = 0

// encodeGIF joins frames into a looping GIF. Each frame stores only the pixels that changed.
func encodeGIF(frames []frame) ([]byte, error) {
	images := make([]image.Image, len(frames))
	for i, f := range frames {
		img, err := png.Decode(bytes.NewReader(f.png))
		if err != nil {
			return nil, err
		}
		images[i] = img
	}
	palette := commonColours(images)
	nearest := map[color.Color]uint8{}
	var animation gif.GIF
	for i, img := range images {
		drawn := image.NewPaletted(img.Bounds(), palette)
		for at := range points(img) {
			c := img.At(at.X, at.Y)
			if i > 0 && c == images[i-1].At(at.X, at.Y) {
				continue
			}
			if _, known := nearest[c]; !known {
				nearest[c] = uint8(palette.Index(c))
			}
			drawn.SetColorIndex(at.X, at.Y, nearest[c])
		}
		animation.Image = append(animation.Image, drawn)
		animation.Delay = append(animation.Delay, int(frames[i].delay/(10*time.Millisecond)))
		animation.Disposal = append(animation.Disposal, gif.DisposalNone)
	}
	var file bytes.Buffer
	err := gif.EncodeAll(&file, &animation)
	return file.Bytes(), err
}

func commonColours(images []image.Image) color.Palette {
	counts := map[color.RGBA]int{}
	for _, img := range images {
		for at := range points(img) {
			if c := color.RGBAModel.Convert(img.At(at.X, at.Y)).(color.RGBA); c.A == 0xff {
				counts[c]++
			}
		}
	}
	palette := color.Palette{unchanged: color.Transparent}
	for _, c := range slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int { return cmp.Compare(counts[b], counts[a]) }) {
		if len(palette) < 256 {
			palette = append(palette, c)
		}
	}
	return palette
}

func points(img image.Image) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		for y := range img.Bounds().Dy() {
			for x := range img.Bounds().Dx() {
				if !yield(image.Pt(x, y)) {
					return
				}
			}
		}
	}
}
