package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"

	"golang.org/x/sync/errgroup"

	"kantor/bench/workbooks/internal/generate"
)

// generateCommand writes the workbooks that DIR lacks.
func generateCommand(args []string) error {
	if len(args) != 5 {
		return errors.New("usage: generate DIR KIND SIZE SEED COUNT")
	}
	size, sizeErr := strconv.Atoi(args[2])
	seed, seedErr := strconv.Atoi(args[3])
	count, countErr := strconv.Atoi(args[4])
	if err := errors.Join(sizeErr, seedErr, countErr); err != nil {
		return err
	}
	if err := os.MkdirAll(args[0], 0o755); err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	for k := range count {
		spec := generate.Spec{Kind: generate.Kind(args[1]), Size: size, Seed: seed + k}
		path := filepath.Join(args[0], spec.FileName())
		if _, err := os.Stat(path); err != nil {
			group.Go(func() error { return spec.Save(path) })
		}
	}
	return group.Wait()
}

// editCommand changes some figures of a workbook in place.
func editCommand(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: edit INDUSTRY CELLS")
	}
	cells, err := strconv.ParseUint(args[1], 10, 16)
	if err != nil {
		return err
	}
	return generate.Edit(args[0], int(cells))
}

// inputs makes a new folder of workbooks with seeds 1 to count, taking those
// that the folder ready has. The generator runs as a process of its own,
// because Linux starts a child's peak memory from that of its parent.
func (b *bench) inputs(ready string, kind generate.Kind, size, count int) (paths []string, err error) {
	dir, err := os.MkdirTemp(b.scratch, "in-")
	if err != nil {
		return nil, err
	}
	for k := range count {
		name := generate.Spec{Kind: kind, Size: size, Seed: k + 1}.FileName()
		paths = append(paths, filepath.Join(dir, name))
		if ready == "" {
			continue
		}
		if err := copyInto(dir, filepath.Join(ready, name)); err != nil && !errors.Is(err, os.ErrNotExist) {
			return nil, err
		}
	}
	_, err = execute([]string{b.self, "generate", dir, string(kind), strconv.Itoa(size), "1", strconv.Itoa(count)})
	return paths, err
}

func copyInto(dir string, paths ...string) error {
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, filepath.Base(path)), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// expand replaces each folder among paths by the workbooks in it.
func expand(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		entries, err := os.ReadDir(path)
		if err != nil {
			files = append(files, path)
			continue
		}
		before := len(files)
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == ".xlsx" {
				files = append(files, filepath.Join(path, entry.Name()))
			}
		}
		if len(files) == before {
			return nil, fmt.Errorf("no .xlsx file in %s", path)
		}
	}
	return files, nil
}
