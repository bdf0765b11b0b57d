package main

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"kantor/simplex/mps"
)

// A problem is a file that is ready for all the solvers.
type problem struct {
	name, path              string
	rows, columns, nonzeros int
	integer                 bool
}

// A source is a problem that is not yet read or drawn.
type source struct {
	name string
	load func() (*mps.Model, error)
}

func fileSource(name, path string) source {
	return source{name, func() (*mps.Model, error) {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		return mps.Parse(data)
	}}
}

// folderSources lists the MPS files of a folder.
func folderSources(dir string) (sources []source, err error) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		if name, isMPS := strings.CutSuffix(strings.TrimSuffix(strings.ToLower(entry.Name()), ".gz"), ".mps"); isMPS {
			sources = append(sources, fileSource(name, filepath.Join(dir, entry.Name())))
		}
	}
	return sources, err
}

// planSources lists the plans of a set, or those named with commas between.
func planSources(names string, seed uint64) (sources []source) {
	for name := range strings.SplitSeq(cmp.Or(planSets[names], names), ",") {
		sources = append(sources, source{name, func() (*mps.Model, error) {
			p, err := drawPlan(name, seed)
			return &mps.Model{Name: name, Problem: p}, err
		}})
	}
	return sources
}

// prepare writes the problem into scratch as plain, free MPS. Solvers differ on
// the dialects, so the same original would not be the same problem to them all.
func (s source) prepare(scratch string) (problem, error) {
	m, err := s.load()
	if err != nil {
		return problem{}, err
	}
	if err := os.WriteFile(filepath.Join(scratch, highsOptionsFile), []byte(highsOptions), 0o600); err != nil {
		return problem{}, err
	}
	p := problem{name: s.name, path: filepath.Join(scratch, "problem.mps"), rows: len(m.Problem.Rows), columns: len(m.Problem.Columns)}
	for _, column := range m.Problem.Columns {
		p.nonzeros += len(column.Entries)
		p.integer = p.integer || column.Integer
	}
	var text bytes.Buffer
	if err := m.WriteMPS(&text); err != nil {
		return problem{}, err
	}
	return p, os.WriteFile(p.path, text.Bytes(), 0o600)
}
