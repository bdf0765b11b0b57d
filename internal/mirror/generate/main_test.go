package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestCopyIsUpToDate(t *testing.T) {
	const model = "../../../model"
	want, err := copyOf(model)
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile(filepath.Join(model, target))
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(bytes.ReplaceAll(got, []byte("\r"), nil), want) {
		t.Error("package domain is out of date: run go generate ./model")
	}
}
