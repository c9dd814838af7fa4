package view

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/internal/sweep"
)

// Sweep says what one run of a sweep did in the folder dir.
func Sweep(s sweep.Summary, dir string) render.Document {
	row := []render.Cell{
		render.Int(s.Shard.Index), render.Int(s.Shard.Count), render.Int(s.GridCells), render.Int(s.Cells),
		render.Int(s.Kept), render.Int(s.Computed), render.Int(s.Damaged), render.Int(s.Refused),
	}
	done := fmt.Sprintf("All of the grid is saved in %s.", dir)
	if s.Shard != sweep.Whole {
		done = fmt.Sprintf("Shard %v is saved in %s.", s.Shard, dir)
	}
	return render.Document{
		Tables: []render.Table{{
			Header: []string{"Shard", "Of", "Cells in\nthe grid", "Cells in\nthe shard", "Saved\nbefore", "Computed\nnow", "Found\ndamaged", "Not fully\ncomputable"},
			Rows:   [][]render.Cell{row},
		}},
		Conclusion: []string{done + ` "wardsim merge" prints the results.`},
		Tidy: render.Table{
			Header: []string{"shard", "shards", "grid_cells", "cells", "kept", "computed", "damaged", "with_reason"},
			Rows:   [][]render.Cell{row},
		},
		JSON: struct {
			Version    int `json:"version"`
			Shard      int `json:"shard"`
			Shards     int `json:"shards"`
			GridCells  int `json:"grid_cells"`
			Cells      int `json:"cells"`
			Kept       int `json:"kept"`
			Computed   int `json:"computed"`
			Damaged    int `json:"damaged"`
			WithReason int `json:"with_reason"`
		}{resultjson.Version, s.Shard.Index, s.Shard.Count, s.GridCells, s.Cells, s.Kept, s.Computed, s.Damaged, s.Refused},
	}
}
