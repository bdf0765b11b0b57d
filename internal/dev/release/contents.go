package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const (
	program = "./cmd/kantor"
	// tags leave out the library's writer of manual pages, whose Markdown parser builds its tables at every start.
	tags = "-tags=urfave_cli_no_docs"
)

// file is one member of an archive.
type file struct {
	name    string
	mode    fs.FileMode
	content []byte
}

// toolchain runs go for one target.
type toolchain struct{ system, cpu string }

func (t toolchain) run(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.system, "GOARCH="+t.cpu)
	command.Stderr = os.Stderr
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}

// contents is the program, the notices of its libraries, the manual, the samples and the templates.
func contents(t toolchain, version string) ([]file, error) {
	executable, err := compile(t, version)
	if err != nil {
		return nil, err
	}
	notices, err := licences(t)
	if err != nil {
		return nil, err
	}
	rest, err := handouts(os.DirFS("."))
	return append([]file{executable, notices}, rest...), err
}

func compile(t toolchain, version string) (file, error) {
	scratch, err := os.MkdirTemp("", "kantor-release")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(scratch)
	name := "kantor"
	if t.system == "windows" {
		name += ".exe"
	}
	output := filepath.Join(scratch, name)
	if _, err := t.run("build", tags, "-trimpath", "-buildvcs=false", "-ldflags=-s -w -X main.release="+version, "-o", output, program); err != nil {
		return file{}, err
	}
	content, err := os.ReadFile(output)
	return file{name, 0o755, content}, err
}

// licences gathers those of Go and of every linked module, which ask to go with the program.
func licences(t toolchain) (file, error) {
	root, err := t.run("env", "GOROOT")
	if err != nil {
		return file{}, err
	}
	modules, err := t.run("list", tags, "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", program)
	if err != nil {
		return file{}, err
	}
	var notices []byte
	for _, module := range slices.Compact(slices.Sorted(strings.SplitSeq("Go "+root+"\n"+modules, "\n"))) {
		name, folder, _ := strings.Cut(module, " ")
		found, _ := fs.Glob(os.DirFS(folder), "[Ll][Ii][Cc][Ee][Nn][CcSs][Ee]*")
		if len(found) == 0 {
			return file{}, fmt.Errorf("found no licence of %s in %s", name, folder)
		}
		licence, err := os.ReadFile(filepath.Join(folder, found[0]))
		if err != nil {
			return file{}, err
		}
		notices = fmt.Appendf(notices, "==== %s\n\n%s\n", name, licence)
	}
	return file{"THIRD-PARTY.txt", 0o644, notices}, nil
}

// handouts keep their places in the repository, so that the manual's links and commands hold.
func handouts(repository fs.FS) ([]file, error) {
	var files []file
	for _, top := range []string{"README.md", "docs", "samples"} {
		err := fs.WalkDir(repository, top, func(name string, entry fs.DirEntry, err error) error {
			if path.Base(name) == "testdata" {
				return fs.SkipDir
			}
			if err != nil || entry.IsDir() || path.Ext(name) == ".go" || strings.ContainsAny(entry.Name()[:1], ".~") {
				return err
			}
			content, err := fs.ReadFile(repository, name)
			files = append(files, file{name, 0o644, content})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}
