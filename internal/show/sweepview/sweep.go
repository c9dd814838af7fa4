package sweepview

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// Sweep says what one run of a sweep did in the folder dir.
func Sweep(s sweep.Summary, dir string) render.Document {
	counts := render.Record{
		{Key: "shard", Value: s.Shard.Index}, {Key: "shards", Value: s.Shard.Count}, {Key: "grid_cells", Value: s.GridCells},
		{Key: "cells", Value: s.Cells}, {Key: "kept", Value: s.Kept}, {Key: "computed", Value: s.Computed},
		{Key: "damaged", Value: s.Damaged}, {Key: "with_reason", Value: s.Refused},
	}
	tidy := render.Tidy([]render.Record{counts})
	done := fmt.Sprintf("All of the grid is saved in %s.", dir)
	if s.Shard != sweep.Whole {
		done = fmt.Sprintf("Shard %v is saved in %s.", s.Shard, dir)
	}
	return render.Document{
		Tables: []render.Table{{
			Header: []string{"Shard", "Of", "Cells in\nthe grid", "Cells in\nthe shard", "Saved\nbefore", "Computed\nnow", "Found\ndamaged", "Not fully\ncomputable"},
			Rows:   tidy.Rows,
		}},
		Conclusion: []string{done + ` "wardsim merge" prints the results.`},
		Tidy:       tidy, JSON: resultjson.Result(counts),
	}
}
