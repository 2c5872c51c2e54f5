package dotplot

import (
	"bytes"
	"fmt"
	"image"
	"io"
	"os"
	"strings"
	"sync"
	"time"
	"unicode"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

func (p *Picture) writeSVG(w io.Writer) error {
	size := p.layout.size
	c := vgsvg.New(size.length(size.Width), size.length(size.Height))
	p.drawVector(c)
	var file bytes.Buffer
	if _, err := c.WriteTo(&file); err != nil {
		return err
	}
	// Arial and Helvetica have the font's widths, and vgsvg labels its PNG as JPEG.
	_, err := strings.NewReplacer(
		`style="font-family:Liberation Sans;`, `style="font-family:'Liberation Sans',Arial,Helvetica,sans-serif;`,
		`href="data:image/jpg;`, `href="data:image/png;`,
	).WriteString(w, file.String())
	return err
}

// steadyPDF keeps the clock and the order of maps out of the file. vgpdf hides
// its document, which leaves only fpdf's defaults to set.
var steadyPDF = sync.OnceFunc(func() {
	fpdf.SetDefaultCatalogSort(true)
	fpdf.SetDefaultCreationDate(time.Unix(0, 0).UTC())
	fpdf.SetDefaultModificationDate(time.Unix(0, 0).UTC())
})

func (p *Picture) writePDF(w io.Writer) error {
	steadyPDF()
	size := p.layout.size
	c := pdfCanvas{vgpdf.New(size.length(size.Width), size.length(size.Height)), canUseTempDir()}
	p.drawVector(c)
	if _, err := c.WriteTo(w); err != nil {
		return fmt.Errorf("writing the PDF: %w", err)
	}
	return nil
}

// canUseTempDir tells whether vgpdf could embed a font: it prepares one in the
// system's folder for scratch files, and panics if it cannot.
func canUseTempDir() bool {
	dir, err := os.MkdirTemp("", "suffixer-font-")
	return err == nil && os.Remove(dir) == nil
}

// A pdfCanvas mends what vgpdf gets wrong.
type pdfCanvas struct {
	*vgpdf.Canvas
	hasFont bool
}

// FillString draws as shapes the text that vgpdf would garble.
func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	if c.hasFont && !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, text)
	} else {
		c.Fill(outline(face, at, text))
	}
}

// DrawImage turns over an image that vgpdf would draw upside down.
func (c pdfCanvas) DrawImage(area vg.Rectangle, img image.Image) {
	c.Push()
	c.Translate(vg.Point{Y: area.Min.Y + area.Max.Y})
	c.Scale(1, -1)
	c.Canvas.DrawImage(area, img)
	c.Pop()
}
