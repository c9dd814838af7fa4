package render_test

import (
	"math"
	"os"

	"github.com/wardsim/wardsim/internal/text/render"
)

func ExampleTable_Row() {
	t := render.Table{Header: []string{"ward", "beds", "replay", "low", "high", "note"}}
	t.Row("A", 1200, nil, []render.Cell{render.Fixed(0.5, 2), render.Int(2)}, "")
	t.Row("B", render.NonZero(0), math.NaN(), 0.25, int64(3))
	t.DropBlank("replay", "high", "note")
	t.Notes.Add("", "Shown.")
	_ = render.Document{Tables: []render.Table{t}}.Write(os.Stdout, render.Markdown, false)
	// Output:
	// | ward | beds | low | high |
	// | --- | ---: | ---: | ---: |
	// | A | 1,200 | 0.50 | 2 |
	// | B |  | 0.25 | 3 |
	//
	// Shown.
}

func ExampleOptional() {
	var none, r render.Record
	double := func(n int) int { return 2 * n }
	r.Put("none", none)
	r.Put("missing", render.Optional(nil, double))
	r.PutIf("hidden", 1, false)
	_ = render.Document{JSON: r.With("twice", render.Optional(new(2), double))}.Write(os.Stdout, render.JSON, false)
	// Output:
	// {
	//   "none": null,
	//   "missing": null,
	//   "hidden": null,
	//   "twice": 4
	// }
}
