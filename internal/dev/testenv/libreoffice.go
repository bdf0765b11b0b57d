package testenv

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// patience ends a LibreOffice that hangs, well before `go test` gives up.
const patience = 5 * time.Minute

// recalculation is a profile's setting for Excel files on load: 0 always
// recalculates every formula, and 1 never does.
const recalculation = `<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>%d</value></prop>
</item>
</oor:items>
`

// Resave has LibreOffice open each workbook and save it as .xlsx, and returns
// the copies in the same order, under their own names in temporary folders.
// With recalculate, every formula is worked out afresh and its saved value is
// ignored. Starting LibreOffice takes seconds, so pass all files in one call.
// It is skipped by `go test -short`.
func Resave(t testing.TB, recalculate bool, paths ...string) []string {
	t.Helper()
	if testing.Short() {
		t.Skip("LibreOffice is slow to start")
	}
	program := Tool(t, "soffice")
	if len(paths) == 0 {
		return nil
	}
	copies, err := resave(t.Context(), program, t.TempDir(), recalculate, paths)
	if err != nil {
		t.Fatal(err)
	}
	return copies
}

func resave(ctx context.Context, program, dir string, recalculate bool, paths []string) ([]string, error) {
	profile, err := writeProfile(filepath.Join(dir, "profile"), recalculate)
	if err != nil {
		return nil, err
	}
	numbered, err := copyNumbered(dir, paths)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	saved := filepath.Join(dir, "saved")
	args := []string{"-env:UserInstallation=" + profile, "--headless", "--convert-to", "xlsx:Calc MS Excel 2007 XML", "--outdir", saved}
	command := exec.CommandContext(ctx, program, append(args, numbered...)...)
	command.WaitDelay = time.Second
	output, err := command.CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("running LibreOffice: %w\n%s", err, output)
	}

	copies := make([]string, len(paths))
	for i, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) + ".xlsx"
		copies[i] = filepath.Join(saved, strconv.Itoa(i), name)
		if err := os.MkdirAll(filepath.Dir(copies[i]), 0o700); err != nil {
			return nil, err
		}
		// LibreOffice exits with 0 even if it could not load a file.
		if err := os.Rename(filepath.Join(saved, strconv.Itoa(i)+".xlsx"), copies[i]); err != nil {
			return nil, fmt.Errorf("no copy of %s from LibreOffice: %w\n%s", path, err, output)
		}
	}
	return copies, nil
}

// writeProfile makes a profile for one run and returns its URL. A second
// LibreOffice on the same profile would hand its files to the first and exit.
func writeProfile(dir string, recalculate bool) (string, error) {
	mode := 1
	if recalculate {
		mode = 0
	}
	user := filepath.Join(dir, "user")
	if err := os.MkdirAll(user, 0o700); err != nil {
		return "", err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/")}
	settings := fmt.Appendf(nil, recalculation, mode)
	return address.String(), os.WriteFile(filepath.Join(user, "registrymodifications.xcu"), settings, 0o600)
}

// copyNumbered copies the files into dir as 0.xlsx, 1.xlsm and so on, so that
// two of one name do not collide and no lock file appears beside an original.
func copyNumbered(dir string, paths []string) ([]string, error) {
	numbered := make([]string, len(paths))
	for i, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		numbered[i] = filepath.Join(dir, strconv.Itoa(i)+filepath.Ext(path))
		if err := os.WriteFile(numbered[i], data, 0o600); err != nil {
			return nil, err
		}
	}
	return numbered, nil
}
