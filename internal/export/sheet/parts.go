package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

// parts knows which file of a workbook's archive holds each sheet, which excelize
// does not tell.
type parts struct {
	archive *zip.Reader
	sheets  map[string]string
	// neverComputed says that the workbook asks to be computed when it is opened. The
	// libraries that write such a workbook save 0 for each formula.
	neverComputed bool
}

func isWorkbookPart(f *zip.File) bool {
	return strings.HasSuffix(strings.ToLower(f.Name), "workbook.xml")
}

func partName(name string) string {
	return strings.ToLower(path.Join("/", strings.ReplaceAll(name, `\`, "/")))
}

func findParts(archive *zip.Reader) (parts, error) {
	var book struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	p := parts{archive: archive, sheets: map[string]string{}}
	folder, name := path.Split(partName(archive.File[slices.IndexFunc(archive.File, isWorkbookPart)].Name))
	if err := errors.Join(p.decode(folder+name, &book), p.decode(folder+"_rels/"+name+".rels", &links)); err != nil {
		return parts{}, err
	}
	targets := map[string]string{}
	for _, link := range links.All {
		targets[link.ID] = link.Target
		if !path.IsAbs(link.Target) {
			targets[link.ID] = folder + link.Target
		}
		// excelize passes over damage to a long list of texts, and gives their cells as empty.
		if path.Base(link.Type) == "sharedStrings" {
			if err := p.decode(targets[link.ID], new(struct{})); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return parts{}, err
			}
		}
	}
	for _, s := range book.Sheets {
		p.sheets[s.Name] = targets[s.ID]
	}
	p.neverComputed = book.Calculation.OnLoad
	return p, nil
}

func (p parts) open(name string) (io.ReadCloser, error) {
	i := slices.IndexFunc(p.archive.File, func(f *zip.File) bool { return partName(f.Name) == partName(name) })
	if i < 0 {
		return nil, fs.ErrNotExist
	}
	return p.archive.File[i].Open()
}

func (p parts) decode(name string, into any) error {
	part, err := p.open(name)
	if err != nil {
		return err
	}
	return errors.Join(newDecoder(part).Decode(into), part.Close())
}

func newDecoder(r io.Reader) *xml.Decoder {
	d := xml.NewDecoder(r)
	d.CharsetReader = func(charset string, input io.Reader) (io.Reader, error) {
		e, err := htmlindex.Get(charset)
		if err != nil {
			return nil, err
		}
		return e.NewDecoder().Reader(input), nil
	}
	return d
}
