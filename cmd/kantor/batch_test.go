package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"kantor/cmd/kantor/internal/job"
	"kantor/model"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// share is a folder of like workbooks in two sub-folders.
type share struct {
	folder   string
	files    []string
	original []byte
}

func newShare(t *testing.T, size int) share {
	s := share{folder: t.TempDir()}
	seed := filepath.Join(t.TempDir(), "seed.xlsx")
	must(t, writeWorkbook(seed, "oil"))
	s.original, _ = os.ReadFile(seed)
	for i := range size {
		file := filepath.Join(s.folder, fmt.Sprint("plant", i%2), fmt.Sprint(i, ".xlsx"))
		must(t, os.MkdirAll(filepath.Dir(file), 0o777))
		must(t, os.WriteFile(file, s.original, 0o644))
		s.files = append(s.files, file)
	}
	return s
}

func (s share) batch(options ...string) *exec.Cmd {
	return exec.Command("kantor", append([]string{"batch", "--json", s.folder}, options...)...)
}

// statuses counts the lines of JSON by status.
func statuses(t *testing.T, output []byte) map[model.Status]int {
	t.Helper()
	counts := map[model.Status]int{}
	for text := range bytes.Lines(output) {
		var line struct{ Status model.Status }
		must(t, json.Unmarshal(text, &line))
		counts[line.Status]++
	}
	return counts
}

// wantPass runs a batch in which every workbook must get one status.
func (s share) wantPass(t *testing.T, status model.Status, options ...string) {
	t.Helper()
	output, err := s.batch(options...).Output()
	if got := statuses(t, output); err != nil || !maps.Equal(got, map[model.Status]int{status: len(s.files)}) {
		t.Fatalf("the pass gave %v (%v), want all %s", got, err, status)
	}
}

// wantWhole checks that each file is as it first was, or solved and sound.
func (s share) wantWhole(t *testing.T) (solved int) {
	t.Helper()
	for _, file := range s.files {
		content, err := os.ReadFile(file)
		must(t, err)
		if bytes.Equal(content, s.original) {
			continue
		}
		if outcome := job.Verify(file); outcome.Status != job.Verified {
			t.Fatalf("%s is harmed: %v", file, outcome.Problems)
		}
		solved++
	}
	return solved
}

// state is each file's and folder's time of change, and each file's bytes.
func (s share) state(t *testing.T) map[string]string {
	state := map[string]string{}
	must(t, filepath.WalkDir(s.folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := os.Stat(path)
		if err == nil {
			content, _ := os.ReadFile(path) // a folder has none
			state[path] = info.ModTime().Format(time.RFC3339Nano) + string(content)
		}
		return err
	}))
	return state
}

// leftovers lists our locks and temporary files.
func (s share) leftovers() []string {
	found, _ := filepath.Glob(filepath.Join(s.folder, "*", "*~kantor-*"))
	return found
}

func (s share) wantTidy(t *testing.T) {
	t.Helper()
	if found := s.leftovers(); len(found) > 0 {
		t.Errorf("left behind: %s", strings.Join(found, ", "))
	}
}

func TestTwoBatchesAtOnceAndASecondPass(t *testing.T) {
	t.Parallel()
	s := newShare(t, 200)
	var outputs [2]bytes.Buffer
	batches := [...]*exec.Cmd{s.batch(), s.batch()}
	for i, batch := range batches {
		batch.Stdout = &outputs[i]
		must(t, batch.Start())
	}
	written := 0
	for i, batch := range batches {
		must(t, batch.Wait())
		written += statuses(t, outputs[i].Bytes())[model.Optimal]
	}
	if solved := s.wantWhole(t); solved != len(s.files) || written != len(s.files) {
		t.Errorf("%d writes left %d workbooks solved, want %d of each", written, solved, len(s.files))
	}
	s.wantTidy(t)

	before := s.state(t)
	s.wantPass(t, job.Unchanged)
	if !maps.Equal(before, s.state(t)) {
		t.Error("a pass with nothing to do changed a file, or its time")
	}
}
