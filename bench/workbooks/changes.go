package main

import (
	"fmt"
	"path/filepath"
	"strconv"

	"kantor/bench/workbooks/internal/generate"
)

const changedCells = 20

// changes sets the run that explains some edits of a solved workbook beside that workbook's first run.
func (b *bench) changes() error {
	// The sheets need enough rows for the edits.
	size := max(2*changedCells, b.shrunk(midMethods))
	plain, err := b.inputs(b.ready, generate.Industry, size, 1)
	if err != nil {
		return err
	}
	edited, err := b.inputs(b.ready, generate.Industry, size, 1)
	if err != nil {
		return err
	}
	if _, err := execute([]string{b.kantor, "solve", edited[0]}); err != nil {
		return err
	}
	if _, err := execute([]string{b.self, "edit", edited[0], strconv.Itoa(changedCells)}); err != nil {
		return err
	}
	costs, err := b.measure(b.solvingInPlace(edited[0]), b.solvingInPlace(plain[0]))
	if err != nil {
		return err
	}
	b.print(fmt.Sprintf("%d changed cells of industry %d", changedCells, size), costs[0], "its first run", costs[1])
	return b.checkChanges(edited[0])
}

func (b *bench) solvingInPlace(path string) trial {
	return func(dir string) (cost, error) {
		if err := copyInto(dir, path); err != nil {
			return cost{}, err
		}
		return execute([]string{b.kantor, "solve", filepath.Join(dir, filepath.Base(path))})
	}
}

// checkChanges makes sure that the timed runs had the edits to explain.
func (b *bench) checkChanges(path string) error {
	answers, err := b.answers("optimal", "solve", path)
	if err != nil {
		return err
	}
	if found := len(answers[0].Changes.Cells); found != changedCells {
		return fmt.Errorf("%d cells were changed, but %d reported", changedCells, found)
	}
	return nil
}
