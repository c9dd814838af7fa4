package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"golang.org/x/net/html/charset"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// A full sheet of a million rows and twenty columns is about 100 MiB, and 1 GiB unpacked.
// Its shared texts are kept in memory, and so have the smaller limit.
const (
	maxWorkbookBytes = 512 << 20
	maxUnpackedBytes = 4 << 30
)

// errWorkbook stands for all errors of the archive and its XML, some of which quote a cell.
var errWorkbook = errors.New("the workbook is damaged or cut short; open it in Excel and " + saveAs)

// workbook is an xlsx file: a zip archive of XML parts, as ECMA-376 defines them.
type workbook struct {
	archive *zip.Reader
	// texts are those that cells share, and give by number.
	texts   []string
	showers []shower

	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		Link  string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Properties struct {
		Date1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		// OnLoad says that the workbook asks to be computed when it is opened. The
		// libraries that write such a workbook save 0 for each formula.
		OnLoad bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
}

func openWorkbook(r io.Reader) (sheets []Sheet, err error) {
	archive, err := openArchive(r)
	if err != nil {
		return nil, err
	}
	find := func(name string) int {
		return slices.IndexFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(partName(f.Name), name) })
	}
	main := find("workbook.xml")
	switch {
	case main >= 0:
	case find("/content.xml") >= 0:
		return nil, errors.New("it is an OpenDocument spreadsheet (.ods); " + saveAs + convert)
	case find("/workbook.bin") >= 0:
		return nil, errors.New("it is a binary .xlsb workbook; " + saveAs + convert)
	default:
		return nil, errors.New("it is a zip archive but not an xlsx workbook; unpack it, or if it is a spreadsheet, " + saveAs)
	}
	w := &workbook{archive: archive}
	parts, err := w.read(partName(archive.File[main].Name))
	if err != nil || len(w.Sheets) == 0 {
		return nil, errWorkbook
	}
	dates := stamp.Parser{Exact: true, Date1904: w.Properties.Date1904}
	for _, s := range w.Sheets {
		rows := &sheetRows{book: w, part: parts[s.Link]}
		hidden := s.State != "" && s.State != "visible"
		sheets = append(sheets, Sheet{Name: s.Name, Hidden: hidden, Dates: dates, Next: rows.next})
	}
	return sheets, nil
}

func openArchive(r io.Reader) (*zip.Reader, error) {
	tooLarge := fmt.Errorf("it is larger than a workbook's limit of %d MiB, or %d GiB unpacked; save it as CSV",
		maxWorkbookBytes>>20, maxUnpackedBytes>>30)
	data, err := io.ReadAll(io.LimitReader(r, maxWorkbookBytes+1))
	if err != nil {
		return nil, ReadError(err)
	} else if len(data) > maxWorkbookBytes {
		return nil, tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errWorkbook
	}
	unpacked := 0.0
	for _, f := range archive.File {
		unpacked += float64(f.UncompressedSize64)
		if unpacked > maxUnpackedBytes || strings.Contains(partName(f.Name), "sharedstrings") && f.UncompressedSize64 > maxWorkbookBytes {
			return nil, tooLarge
		}
	}
	return archive, nil
}

// read takes in the main part, the shared texts and the styles, and returns the part to which each link leads.
func (w *workbook) read(main string) (parts map[string]string, err error) {
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(main)
	if err := errors.Join(w.decode(main, w), w.decode(folder+"_rels/"+name+".rels", &links)); err != nil {
		return nil, err
	}
	parts = map[string]string{"sharedStrings": folder + "sharedStrings.xml", "styles": folder + "styles.xml"}
	for _, link := range links.All {
		if !path.IsAbs(link.Target) {
			link.Target = folder + link.Target
		}
		parts[link.ID], parts[path.Base(link.Type)] = link.Target, link.Target
	}
	var shared struct {
		Texts []richText `xml:"si"`
	}
	var formats styles
	for _, err := range []error{w.decode(parts["sharedStrings"], &shared), w.decode(parts["styles"], &formats)} {
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	w.showers, w.texts = formats.showers(), lists.Map(shared.Texts, richText.String)
	return parts, nil
}

func partName(name string) string {
	return strings.ToLower(path.Join("/", strings.ReplaceAll(name, `\`, "/")))
}

// open starts on a part, which needs no closing, since the archive is in memory.
func (w *workbook) open(name string) (io.Reader, error) {
	file, found := lists.Find(w.archive.File, func(f *zip.File) bool { return partName(f.Name) == partName(name) })
	if !found {
		return nil, fs.ErrNotExist
	}
	return file.Open()
}

func newDecoder(part io.Reader) *xml.Decoder {
	d := xml.NewDecoder(part)
	d.CharsetReader = charset.NewReaderLabel
	return d
}

func (w *workbook) decode(name string, into any) error {
	part, err := w.open(name)
	if err != nil {
		return err
	}
	return newDecoder(part).Decode(into)
}
