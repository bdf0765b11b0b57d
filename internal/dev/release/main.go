// Release builds the archives to hand out, and their checksums. From the top of
// the repository:
//
//	go run ./internal/dev/release 1.0.0
//
// Systems named after the version, such as linux/amd64, are built alone. The same
// commit and Go version give the same bytes.
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var targets = []string{"windows/amd64", "windows/arm64", "darwin/amd64", "darwin/arm64", "linux/amd64", "linux/arm64"}

func main() {
	folder := flag.String("out", "dist", "the `folder` for the archives")
	flag.Parse()
	if err := run(*folder, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(folder string, args []string) error {
	if len(args) == 0 || !regexp.MustCompile(`^\d+\.\d+\.\d+(-[\w.]+)?$`).MatchString(args[0]) {
		return errors.New("usage: go run ./internal/dev/release [-out FOLDER] VERSION [SYSTEM/CPU...], with a version such as 1.0.0")
	}
	version, chosen := args[0], args[1:]
	if len(chosen) == 0 {
		chosen = targets
	}
	var sums strings.Builder
	for _, target := range chosen {
		if !slices.Contains(targets, target) {
			return fmt.Errorf("there is no target %s: choose from %s", target, strings.Join(targets, ", "))
		}
		name, archive, err := build(version, target)
		if err == nil {
			err = save(folder, name, archive)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return save(folder, "SHA256SUMS", []byte(sums.String()))
}

// build makes one target's archive: a zip file for Windows, else a tarball.
func build(version, target string) (name string, archive []byte, err error) {
	system, cpu, _ := strings.Cut(target, "/")
	files, err := contents(toolchain{system, cpu}, version)
	if err != nil {
		return "", nil, err
	}
	top := strings.Join([]string{"kantor", version, strings.Replace(system, "darwin", "macos", 1), cpu}, "-")
	if system == "windows" {
		archive, err = zipped(top, files)
		return top + ".zip", archive, err
	}
	archive, err = tarred(top, files)
	return top + ".tar.gz", archive, err
}

func save(folder, name string, content []byte) error {
	path := filepath.Join(folder, name)
	fmt.Println(path)
	return errors.Join(os.MkdirAll(folder, 0o777), os.WriteFile(path, content, 0o666))
}
