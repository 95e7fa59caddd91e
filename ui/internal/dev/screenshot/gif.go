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

// frame is a picture of the screen, and how long it stays.
type frame struct {
	png  []byte
	hold time.Duration
}

// unchanged is the palette's first colour, through which the frame before shows.
const unchanged = 0

// film joins frames into a GIF that loops. Each holds only what has changed.
func film(frames []frame) ([]byte, error) {
	pictures := make([]image.Image, len(frames))
	for i, f := range frames {
		picture, err := png.Decode(bytes.NewReader(f.png))
		if err != nil {
			return nil, err
		}
		pictures[i] = picture
	}
	palette := commonColours(pictures)
	nearest := map[color.Color]uint8{}
	var movie gif.GIF
	for i, picture := range pictures {
		drawn := image.NewPaletted(picture.Bounds(), palette)
		for at := range points(picture) {
			c := picture.At(at.X, at.Y)
			if i > 0 && c == pictures[i-1].At(at.X, at.Y) {
				continue
			}
			if _, known := nearest[c]; !known {
				nearest[c] = uint8(palette.Index(c))
			}
			drawn.SetColorIndex(at.X, at.Y, nearest[c])
		}
		movie.Image = append(movie.Image, drawn)
		movie.Delay = append(movie.Delay, int(frames[i].hold/(10*time.Millisecond)))
		movie.Disposal = append(movie.Disposal, gif.DisposalNone)
	}
	var file bytes.Buffer
	err := gif.EncodeAll(&file, &movie)
	return file.Bytes(), err
}

func commonColours(pictures []image.Image) color.Palette {
	counts := map[color.RGBA]int{}
	for _, picture := range pictures {
		for at := range points(picture) {
			if c := color.RGBAModel.Convert(picture.At(at.X, at.Y)).(color.RGBA); c.A == 0xff {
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

func points(picture image.Image) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		for y := range picture.Bounds().Dy() {
			for x := range picture.Bounds().Dx() {
				if !yield(image.Pt(x, y)) {
					return
				}
			}
		}
	}
}
