package batch

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"kantor/cmd/kantor/internal/job"
	"kantor/model"
)

const workerArgument = "serve"

// TestMain lets the test binary act as its own worker.
func TestMain(m *testing.M) {
	if slices.Contains(os.Args, workerArgument) {
		if Serve(os.Stdin, os.Stdout, act) != nil {
			os.Exit(1)
		}
		return
	}
	m.Run()
}

// act does what a file's name tells it to. The objective is the number of
// workbooks that it saw under way.
func act(ctx context.Context, file, output string, _ job.Options) job.Outcome {
	outcome := job.Verdict(file, model.Optimal)
	switch name := filepath.Base(file); {
	case strings.HasPrefix(name, "panic"):
		go panic("a stray goroutine")
		time.Sleep(time.Hour)
	case strings.HasPrefix(name, "exit"):
		os.Exit(9)
	case strings.HasPrefix(name, "hang"):
		time.Sleep(time.Hour)
	case strings.HasPrefix(name, "slow"):
		<-ctx.Done()
		return job.Verdict(file, model.Stopped)
	case strings.HasPrefix(name, "frozen"):
		outcome.Status, outcome.Stalled = model.Failed, true
	case strings.HasPrefix(name, "cores"):
		outcome.Objective = float64(runtime.GOMAXPROCS(0))
	case strings.HasPrefix(name, "count"):
		_ = os.WriteFile(file+".busy", nil, 0o644)
		defer os.Remove(file + ".busy")
		time.Sleep(30 * time.Millisecond)
		underWay, _ := filepath.Glob(filepath.Join(filepath.Dir(file), "*.busy"))
		outcome.Objective = float64(len(underWay))
	}
	outcome.Output = cmp.Or(output, file)
	return outcome
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// tree makes empty files under a new folder, and the options for a pass over it.
func tree(t *testing.T, files ...string) Options {
	folder := filepath.Join(t.TempDir(), "plans")
	for _, file := range files {
		must(t, os.MkdirAll(filepath.Join(folder, filepath.Dir(file)), 0o777))
		must(t, os.WriteFile(filepath.Join(folder, file), nil, 0o644))
	}
	worker := func() *exec.Cmd { return exec.Command(os.Args[0], workerArgument) }
	return Options{Folder: folder, Jobs: 2, Memory: 1 << 30, Worker: worker}
}

// answers runs a pass, and gives its answers by the file's name under the folder.
func answers(ctx context.Context, t *testing.T, options Options, then func(Answer)) map[string]Answer {
	pass, err := Plan(ctx, options)
	must(t, err)
	got := map[string]Answer{}
	must(t, pass.Run(ctx, func(answer Answer) {
		name, _ := filepath.Rel(options.Folder, answer.File)
		got[filepath.ToSlash(name)] = answer
		if then != nil {
			then(answer)
		}
	}))
	return got
}

func wantNames(t *testing.T, got map[string]Answer, want ...string) {
	t.Helper()
	if names := slices.Sorted(maps.Keys(got)); !slices.Equal(names, want) {
		t.Errorf("answers for %q, want %q", names, want)
	}
}

func wantAnswer(t *testing.T, got Answer, status model.Status, words string) {
	t.Helper()
	if problem, _ := got.FirstProblem(); got.Status != status || !strings.Contains(problem.Message, words) {
		t.Errorf("%s is %s (%q), want %s with %q", got.File, got.Status, problem.Message, status, words)
	}
}

func TestTheWalkFindsWorkbooksOnly(t *testing.T) {
	options := tree(t, "a.xlsx", "B.XLSM", "deep/er/c.xlsx", "folder.xlsx/d.xlsx", "notes.txt", "old.xls", "~$a.xlsx",
		"._a.xlsx", ".git/e.xlsx", "$RECYCLE.BIN/f.xlsx", "solved/a.xlsx", "report.xlsx")
	options.Out, options.Report = filepath.Join(options.Folder, "solved"), filepath.Join(options.Folder, "report.xlsx")
	got := answers(t.Context(), t, options, nil)
	wantNames(t, got, "B.XLSM", "a.xlsx", "deep/er/c.xlsx", "folder.xlsx/d.xlsx")
	if output, want := got["deep/er/c.xlsx"].Output, filepath.Join(options.Out, "deep", "er", "c.xlsx"); output != want {
		t.Errorf("the copy went to %s, want %s", output, want)
	}
}

func TestCopiesNeverLandAmongTheOriginals(t *testing.T) {
	options := tree(t, "a.xlsx", "plans/a.xlsx")
	options.Out = filepath.Dir(options.Folder)
	got := answers(t.Context(), t, options, nil)
	wantNames(t, got, "a.xlsx", "plans")
	wantAnswer(t, got["plans"], model.Failed, "among the originals")
}

func TestLinksAreNotFollowed(t *testing.T) {
	options, outside := tree(t, "a.xlsx"), tree(t, "b.xlsx").Folder
	if err := os.Symlink(outside, filepath.Join(options.Folder, "away")); err != nil {
		t.Skip("needs symbolic links:", err)
	}
	if _, err := os.Readlink(filepath.Join(options.Folder, "away")); err != nil {
		t.Skip("needs symbolic links, which Wine only pretends to make:", err)
	}
	must(t, os.Symlink(filepath.Join(outside, "b.xlsx"), filepath.Join(options.Folder, "link.xlsx")))
	must(t, os.Symlink(options.Folder, filepath.Join(options.Folder, "loop")))
	got := answers(t.Context(), t, options, nil)
	wantNames(t, got, "a.xlsx", "link.xlsx")
	wantAnswer(t, got["link.xlsx"], job.Ignored, "link")
}

func TestAFileRemovedDuringThePassIsNoFailure(t *testing.T) {
	options := tree(t, "a.xlsx")
	pass, err := Plan(t.Context(), options)
	must(t, err)
	must(t, os.Remove(filepath.Join(options.Folder, "a.xlsx")))
	var got Answer
	must(t, pass.Run(t.Context(), func(answer Answer) { got = answer }))
	wantAnswer(t, got, job.Ignored, "moved or deleted")
}

func TestACrashCostsOneWorkbook(t *testing.T) {
	options := tree(t, "a.xlsx", "exit.xlsx", "m.xlsx", "panic.xlsx", "z.xlsx")
	options.Jobs, options.JSON = 1, true
	got := answers(t.Context(), t, options, nil)
	wantAnswer(t, got["exit.xlsx"], model.Failed, "exit status 9")
	wantAnswer(t, got["panic.xlsx"], model.Failed, "panic: a stray goroutine")
	for _, name := range []string{"a.xlsx", "m.xlsx", "z.xlsx"} {
		wantAnswer(t, got[name], model.Optimal, "")
	}
	if line := string(got["panic.xlsx"].JSON); !strings.Contains(line, `"status":"failed"`) {
		t.Errorf("the crash's JSON is %s", line)
	}
}

func TestAHangCostsOneWorkbook(t *testing.T) {
	t.Parallel()
	options := tree(t, "hang.xlsx", "slow.xlsx", "z.xlsx")
	options.Deadline = 2 * time.Second
	got := answers(t.Context(), t, options, nil)
	wantAnswer(t, got["hang.xlsx"], model.Stopped, "given up")
	wantAnswer(t, got["slow.xlsx"], model.Stopped, "given up")
	wantAnswer(t, got["z.xlsx"], model.Optimal, "")
}

func TestAWorkerThatCannotStartFailsEachWorkbook(t *testing.T) {
	options := tree(t, "a.xlsx")
	options.Worker = func() *exec.Cmd { return exec.Command(filepath.Join(options.Folder, "missing")) }
	wantAnswer(t, answers(t.Context(), t, options, nil)["a.xlsx"], model.Failed, "missing")
}

func TestAnInterruptLeavesTheRestUnanswered(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got := answers(ctx, t, tree(t, "a.xlsx", "slow1.xlsx", "slow2.xlsx", "z.xlsx"), func(Answer) { cancel() })
	wantNames(t, got, "a.xlsx")
}

func TestJobsAndMemoryBoundTheWorkbooksUnderWay(t *testing.T) {
	var files []string
	for i := range 12 {
		files = append(files, fmt.Sprintf("count%d.xlsx", i))
	}
	for _, limit := range []struct {
		jobs   int
		memory int64
		want   float64
	}{{3, 1 << 30, 3}, {8, 2 * workerMemory, 2}, {8, 1, 1}} {
		options := tree(t, files...)
		options.Jobs, options.Memory = limit.jobs, limit.memory
		got := answers(t.Context(), t, options, func(answer Answer) {
			if answer.Objective > limit.want {
				t.Errorf("%+v: %v workbooks at once", limit, answer.Objective)
			}
		})
		if len(got) != len(files) {
			t.Errorf("%+v: %d answers, want %d", limit, len(got), len(files))
		}
	}
}

func TestLargeWorkbooksComeLast(t *testing.T) {
	options := tree(t, "a.xlsx", "b.xlsx")
	options.Jobs = 1
	must(t, os.Truncate(filepath.Join(options.Folder, "a.xlsx"), largeMemory/memoryPerByte))
	var order []string
	answers(t.Context(), t, options, func(answer Answer) { order = append(order, filepath.Base(answer.File)) })
	if !slices.Equal(order, []string{"b.xlsx", "a.xlsx"}) {
		t.Errorf("solved in the order %q", order)
	}
}

func TestNamesInAnOldCodePageAndMissingFiguresSurviveTheTrip(t *testing.T) {
	const name = "\xcf\xeb\xe0\xed.xlsx"
	options := tree(t, "a.xlsx")
	if err := os.WriteFile(filepath.Join(options.Folder, name), nil, 0o644); err != nil || runtime.GOOS == "windows" {
		t.Skip("needs file names that are not Unicode, which this system does not have")
	}
	got := answers(t.Context(), t, options, nil)[name]
	if wantAnswer(t, got, model.Optimal, ""); !math.IsNaN(got.Objective) {
		t.Errorf("the objective is %v, want none", got.Objective)
	}
}

func TestAFrozenDriveEndsThePassButOneSlowFileDoesNot(t *testing.T) {
	options := tree(t, "frozen1.xlsx", "frozen2.xlsx", "z.xlsx")
	options.Jobs = 1
	wantAnswer(t, answers(t.Context(), t, options, nil)["z.xlsx"], model.Optimal, "")
	must(t, os.WriteFile(filepath.Join(options.Folder, "frozen3.xlsx"), nil, 0o644))
	pass, err := Plan(t.Context(), options)
	must(t, err)
	heard := 0
	if err := pass.Run(t.Context(), func(Answer) { heard++ }); err == nil || heard != mostStalls {
		t.Errorf("%d answers, and the error %v", heard, err)
	}
}

func TestAWorkerRunsOnItsShareOfTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(6))
	if cores := answers(t.Context(), t, tree(t, "cores.xlsx"), nil)["cores.xlsx"].Objective; cores != 6 {
		t.Errorf("a workbook alone has %v of 6 cores", cores)
	}
	if cores := answers(t.Context(), t, tree(t, "cores.xlsx", "x.xlsx", "y.xlsx", "z.xlsx"), nil)["cores.xlsx"].Objective; cores != 3 {
		t.Errorf("one of two at once has %v of 6 cores", cores)
	}
}

func TestLargeWorkbooksNeverTakeMoreThanTheCores(t *testing.T) {
	for cores := 1; cores <= 9; cores += 2 {
		for unfinished := range int64(20) {
			for _, memory := range []int64{largeMemory, 3 * largeMemory, 100 * largeMemory} {
				m, taken := newMachine(cores, 2*cores, 8*largeMemory), 0
				for range unfinished + 1 {
					ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
					if taken == 0 {
						ctx = t.Context()
					}
					share, _, err := m.admit(ctx, memory, func() int64 { return unfinished + 1 })
					cancel()
					if taken += share; err != nil {
						break
					}
				}
				if taken < 1 || taken > cores {
					t.Fatalf("%d workbooks of %d bytes take %d of %d cores", unfinished+1, memory, taken, cores)
				}
			}
		}
	}
}
