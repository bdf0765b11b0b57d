package safefile

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func save(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(content), 0o644))
}

// packed is the smallest thing that passes for a whole workbook.
func packed(content string) string {
	var file strings.Builder
	archive := zip.NewWriter(&file)
	part, _ := archive.Create("[Content_Types].xml")
	_, _ = io.WriteString(part, content)
	_ = archive.Close()
	return file.String()
}

func sweep(t *testing.T, folder string) []Finding {
	t.Helper()
	found, err := SweepFolder(t.Context(), folder)
	must(t, err)
	return found
}

func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	save(t, path, "old")
	return path
}

func writing(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

// begin reads and claims a file, as a run does before it solves.
func begin(t *testing.T, path string) *replacement {
	t.Helper()
	old, err := Read(path)
	must(t, err)
	target, err := Claim(t.Context(), path, Rules{})
	must(t, err)
	return &replacement{Target: target, old: old, like: path, write: writing("new"), rename: rename, ctx: t.Context()}
}

func (r *replacement) finish(ctx context.Context, steps []func() error) error {
	defer r.Release()
	return r.run(ctx, steps)
}

// die leaves what a killed process leaves.
func (l *lock) die() {
	close(l.stop)
	l.file.Close()
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("the file holds %q (%v), want %q", got, err, want)
	}
}

func wantFiles(t *testing.T, folder string, want int) {
	t.Helper()
	if entries, err := os.ReadDir(folder); err != nil || len(entries) != want {
		t.Errorf("the folder holds %v (%v), want %d files", entries, err, want)
	}
}

func wantError(t *testing.T, err error, busy bool, words string) {
	t.Helper()
	var worded *Error
	if !errors.As(err, &worded) || worded.Busy != busy || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want one with %q and Busy %v", err, words, busy)
	}
}

func atEveryStep(t *testing.T, test func(t *testing.T, r *replacement, step int)) {
	for step := range new(replacement).steps() {
		t.Run(fmt.Sprint("step", step), func(t *testing.T) { test(t, begin(t, oldFile(t)), step) })
	}
}

func TestReplace(t *testing.T) {
	path := filepath.Join(t.TempDir(), strings.Repeat("n", 250)+".xlsx")
	must(t, Create(path, writing("old")))
	must(t, Put(path, writing("new")))
	wantError(t, Create(path, writing("third")), false, "already exists")
	wantContent(t, path, "new")
	wantFiles(t, filepath.Dir(path), 1)
}

func TestFailureAtEveryStepLeavesTheOldFile(t *testing.T) {
	atEveryStep(t, func(t *testing.T, r *replacement, step int) {
		steps := r.steps()
		steps[step] = func() error { return &fs.PathError{Op: "write", Path: r.path, Err: syscall.ENOSPC} }
		wantError(t, r.finish(t.Context(), steps), false, syscall.ENOSPC.Error())
		wantContent(t, r.path, "old")
		wantFiles(t, filepath.Dir(r.path), 1)
	})
}

func TestInterruptAtEveryStepLeavesTheOldFile(t *testing.T) {
	atEveryStep(t, func(t *testing.T, r *replacement, step int) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		err := r.finish(ctx, slices.Insert(r.steps(), step, func() error { cancel(); return nil }))
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want an interruption", err)
		}
		wantContent(t, r.path, "old")
		wantFiles(t, filepath.Dir(r.path), 1)
	})
}

func TestDeathAfterEveryStepLeavesAWholeFileAndBlocksNothing(t *testing.T) {
	atEveryStep(t, func(t *testing.T, r *replacement, step int) {
		for _, step := range r.steps()[:step+1] {
			must(t, step())
		}
		r.lock.die()
		if r.temp == nil {
			wantContent(t, r.path, "new")
		} else {
			r.temp.Close()
			wantContent(t, r.path, "old")
		}
		must(t, Put(r.path, writing(packed("next"))))
		sweep(t, filepath.Dir(r.path))
		wantContent(t, r.path, packed("next"))
		wantFiles(t, filepath.Dir(r.path), 1)
	})
}

func TestASaveAtEveryStepWins(t *testing.T) {
	atEveryStep(t, func(t *testing.T, r *replacement, step int) {
		err := r.finish(t.Context(), slices.Insert(r.steps(), step, func() error {
			save(t, r.path, "own") // the same size and the same time: only the bytes tell
			return os.Chtimes(r.path, time.Time{}, r.old.info.ModTime())
		}))
		wantError(t, err, true, "saved or moved")
		wantContent(t, r.path, "own")
		wantFiles(t, filepath.Dir(r.path), 1)
	})
}

func TestOpeningAtEveryStepStopsTheWrite(t *testing.T) {
	atEveryStep(t, func(t *testing.T, r *replacement, step int) {
		err := r.finish(t.Context(), slices.Insert(r.steps(), step, func() error {
			return os.WriteFile(filepath.Join(filepath.Dir(r.path), "~$plan.xlsx"), nil, 0o644)
		}))
		wantError(t, err, true, "open in Excel")
		wantContent(t, r.path, "old")
	})
}

func TestAFileDeletedAtEveryStepStaysDeleted(t *testing.T) {
	atEveryStep(t, func(t *testing.T, r *replacement, step int) {
		err := r.finish(t.Context(), slices.Insert(r.steps(), step, func() error { return os.Remove(r.path) }))
		wantError(t, err, true, "saved or moved")
		wantFiles(t, filepath.Dir(r.path), 0)
	})
}

func TestAFileThatAppearsMeanwhileIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	err := Create(path, func(io.Writer) error { return os.WriteFile(path, []byte("own"), 0o644) })
	wantError(t, err, true, "saved or moved")
	wantContent(t, path, "own")
}

func TestAWriterThatFailsOrPanicsLeavesNothing(t *testing.T) {
	path, fault := oldFile(t), errors.New("half way")
	if err := Put(path, func(w io.Writer) error { return errors.Join(writing("ne")(w), fault) }); !errors.Is(err, fault) {
		t.Errorf("got %v, want the writer's error", err)
	}
	defer func() {
		_ = recover()
		wantContent(t, path, "old")
		wantFiles(t, filepath.Dir(path), 1)
	}()
	must(t, Put(path, func(io.Writer) error { panic(fault) }))
}

func TestWhatCannotBeReplacedIsRefused(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o444))
	wantError(t, Put(path, writing("new")), false, "read-only")
	must(t, os.Chmod(path, 0o644))
	wantError(t, Put(filepath.Dir(path), writing("new")), false, "folder")
	wantError(t, Put(filepath.Join(path+"s", "plan.xlsx"), writing("new")), false, "could not be written")
	if os.Link(path, path+".twin") == nil {
		wantError(t, Put(path, writing("new")), false, "hard links")
	}
	wantContent(t, path, "old")
}
