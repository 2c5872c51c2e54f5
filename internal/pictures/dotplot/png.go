package dotplot

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"

	"git.sr.ht/~sbinet/gg"
	"gonum.org/v1/plot/vg/vgimg"
)

// writePNG uses a palette: with one, the encoder has a quarter of the bytes to
// compress and tries no filters on them.
func (p *Picture) writePNG(w io.Writer) error {
	size := p.layout.size
	page := image.NewRGBA(image.Rect(0, 0, size.Width, size.Height))
	pen := gg.NewContextForRGBA(page) // left to itself, vgimg would copy the page
	pen.SetLineCapButt()
	pen.InvertY()
	p.layout.draw(vgimg.NewWith(vgimg.UseImageWithContext(page, pen), vgimg.UseDPI(size.DPI)))

	img := toPalette(page, p.paletteWithTints())
	p.paint(img, image.Pt(p.layout.pixels.Min.X, size.Height-p.layout.pixels.Max.Y))
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, img); err != nil {
		return err
	}
	const headerEnd = 33 // the signature and the IHDR chunk
	_, err := w.Write(slices.Insert(file.Bytes(), headerEnd, resolutionChunk(size.DPI)...))
	return err
}

// paletteWithTints adds to the inks the greys and tints that smooth edges need.
func (p *Picture) paletteWithTints() color.Palette {
	white := color.RGBA{0xFF, 0xFF, 0xFF, 0xFF}
	colours := p.paletteOn(white)
	for level := 0; level < 0xFF; level += 4 {
		colours = append(colours, color.Gray{uint8(level)})
	}
	for _, ink := range p.layout.shades.inks() {
		for eighths := 1; eighths < 8; eighths++ {
			colours = append(colours, blend(ink, white, eighths, 8))
		}
	}
	return colours
}

func toPalette(page *image.RGBA, colours color.Palette) *image.Paletted {
	img := image.NewPaletted(page.Rect, colours)
	entries := map[uint32]uint8{}
	last, entry := uint32(math.MaxUint32), uint8(0) // white
	for i := range img.Pix {
		if pixel := binary.LittleEndian.Uint32(page.Pix[4*i:]); pixel != last {
			var known bool
			if entry, known = entries[pixel]; !known {
				entry = uint8(img.Palette.Index(page.At(i%img.Stride, i/img.Stride)))
				entries[pixel] = entry
			}
			last = pixel
		}
		img.Pix[i] = entry
	}
	return img
}

// resolutionChunk returns the pHYs chunk, which image/png does not write and
// from which a word processor or a journal takes the size on paper.
func resolutionChunk(dpi int) []byte {
	perMetre := uint32(math.Round(float64(dpi) / 0.0254))
	chunk := []byte("\x00\x00\x00\x09pHYs")
	chunk = binary.BigEndian.AppendUint32(chunk, perMetre)
	chunk = binary.BigEndian.AppendUint32(chunk, perMetre)
	chunk = append(chunk, 1) // the unit is the metre
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}
