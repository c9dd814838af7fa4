package canvas

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/png"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	// printDPI is the resolution that journals ask for.
	printDPI = 300
	// mostPixels bounds a PNG's memory, at 4 bytes each. A sheet of many wards
	// gets a lower resolution.
	mostPixels = 24e6
)

func writePNG(f Figure, w io.Writer, boxed *letters) error {
	page := f.page()
	squareInches := float64(page.width / vg.Inch * page.height / vg.Inch)
	dpi := max(1, min(printDPI, int(math.Sqrt(mostPixels/squareInches))))
	c := vgimg.NewWith(vgimg.UseWH(page.width, page.height), vgimg.UseDPI(dpi))
	page.draw(draw.New(letteringCanvas{c, boxed.box}))
	var file bytes.Buffer
	if err := png.Encode(&file, c.Image()); err != nil {
		return err
	}
	_, err := w.Write(withResolution(file.Bytes(), dpi))
	return err
}

// withResolution adds the pHYs chunk, which image/png leaves out. Without it a
// document would set the figure at several times its size.
func withResolution(file []byte, dpi int) []byte {
	const (
		headerSize    = 33 // the signature and the IHDR chunk, which must come first
		metresPerInch = 0.0254
		unitIsMetre   = 1
		name          = "pHYs"
	)
	order := binary.BigEndian
	perMetre := order.AppendUint32(nil, uint32(math.Round(float64(dpi)/metresPerInch)))
	chunk := slices.Concat([]byte(name), perMetre, perMetre, []byte{unitIsMetre})
	return slices.Concat(file[:headerSize], order.AppendUint32(nil, uint32(len(chunk)-len(name))), chunk,
		order.AppendUint32(nil, crc32.ChecksumIEEE(chunk)), file[headerSize:])
}
