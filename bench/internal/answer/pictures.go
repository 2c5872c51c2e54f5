package answer

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"regexp"
	"strconv"
	"strings"
)

// Diagonals measures a dot plot above its key: the share of its width that a rising
// blue line crosses, and the share of its pixels that are blue.
func Diagonals(path string) (lines, ink float64, err error) {
	file, err := os.ReadFile(path)
	if err != nil {
		return 0, 0, err
	}
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return 0, 0, err
	}
	blue := func(x, y int) bool {
		r, _, b, _ := img.At(x, y).RGBA()
		return b > r+0x3000
	}
	const stride = 8 // wider than a dot
	width, height := img.Bounds().Dx(), img.Bounds().Dy()*4/5
	for x := stride; x < width-stride; x++ {
		crossed := false
		for y := stride; y < height; y++ {
			if blue(x, y) {
				ink++
				crossed = crossed || blue(x-stride, y+stride) && blue(x+stride, y-stride)
			}
		}
		if crossed {
			lines++
		}
	}
	return lines / float64(width), ink / float64(width*height), nil
}

// ReportFigure returns the number in the element of a report that has an id.
func ReportFigure(path, id string) (int, error) {
	page, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	found := regexp.MustCompile(`id="` + id + `">([\d,]+)<`).FindSubmatch(page)
	if found == nil {
		return 0, fmt.Errorf("%s has no figure %s", path, id)
	}
	return strconv.Atoi(strings.ReplaceAll(string(found[1]), ",", ""))
}
