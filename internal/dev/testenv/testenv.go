// Package testenv finds what some tests need beyond Go: the folder of shared
// test data, LibreOffice and other solvers. A test that asks for something
// missing is skipped, so that `go test ./...` passes with Go alone.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Root is the repository's top folder: the nearest one with a go.mod, from the
// test's working directory up.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			t.Fatal("no go.mod in or above the working directory")
		}
		dir = parent
	}
}

// Shared is the full path of a file or folder, such as "cases/acids.xlsx", in
// the folder of test data beside the repository. Tests must not write there.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("needs the shared test data: %v", err)
	}
	return path
}

// Tool is the full path of a program on the PATH, such as "glpsol".
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("needs %s: %v", name, err)
	}
	return path
}
