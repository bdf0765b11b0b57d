package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"slices"
	"testing"
	"testing/fstest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestHandoutsLeaveOutCodeTestsAndLocks(t *testing.T) {
	files, err := handouts(fstest.MapFS{
		"README.md": {}, "go.mod": {}, "docs/a.md": {}, "samples/main.go": {}, "samples/a.xlsx": {},
		"samples/~$a.xlsx": {}, "samples/.~lock.a.xlsx#": {}, "samples/templates/b.xlsx": {}, "samples/testdata/c.xlsx": {},
	})
	must(t, err)
	var names []string
	for _, f := range files {
		names = append(names, f.name)
	}
	if want := []string{"README.md", "docs/a.md", "samples/a.xlsx", "samples/templates/b.xlsx"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func TestArchivesHoldTheProgram(t *testing.T) {
	files := []file{{"kantor", 0o755, []byte("code")}}
	archive, err := zipped("top", files)
	must(t, err)
	unzipped, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	must(t, err)
	if content, err := fs.ReadFile(unzipped, "top/kantor"); string(content) != "code" {
		t.Errorf("the zip file holds %q (%v)", content, err)
	}

	archive, err = tarred("top", files)
	must(t, err)
	unpacked, err := gzip.NewReader(bytes.NewReader(archive))
	must(t, err)
	members := tar.NewReader(unpacked)
	header, err := members.Next()
	must(t, err)
	if content, _ := io.ReadAll(members); header.Name != "top/kantor" || header.Mode != 0o755 || string(content) != "code" {
		t.Errorf("the tarball holds %s, mode %o: %q", header.Name, header.Mode, content)
	}
}

func TestWrongArgumentsAreRefused(t *testing.T) {
	for _, args := range [][]string{nil, {"latest"}, {"1.0.0", "plan9/386"}} {
		if run(t.TempDir(), args) == nil {
			t.Errorf("%q was accepted", args)
		}
	}
}
