package conformance

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/testbook"
)

// A finding is one error of the SDK's. Its place within the part is left out, since entries may move.
type finding struct {
	Path, ID, Description, ErrorType string
}

func (f finding) unreadable() bool { return f.ErrorType == "Exception" }

// needSDK skips a test without the validator, and otherwise runs it beside the others.
func needSDK(t *testing.T) {
	testenv.Tool(t, "ooxml-validator")
	t.Parallel()
}

// validate goes by the file's extension for what kind of workbook it is.
func validate(t *testing.T, extension string, data []byte) []finding {
	t.Helper()
	path := filepath.Join(t.TempDir(), "book"+extension)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	// Its exit code does not tell an invalid file from a valid one, so the verdict is taken from its output.
	output, runErr := exec.CommandContext(t.Context(), "ooxml-validator", path).Output()
	var verdict struct {
		OK     bool
		Errors []finding
	}
	if err := json.Unmarshal(output, &verdict); err != nil || verdict.OK != (len(verdict.Errors) == 0) {
		t.Fatalf("the validator gave no verdict (%v, %v): %s", runErr, err, output)
	}
	return verdict.Errors
}

// added lists the findings of after that before does not have as often.
func added(before, after []finding) []finding {
	own := map[finding]int{}
	for _, f := range before {
		own[f]++
	}
	return slices.DeleteFunc(after, func(f finding) bool {
		own[f]--
		return own[f] >= 0
	})
}

// strict respells a workbook in the namespaces of the Strict form.
func strict(parts testbook.Parts) testbook.Parts {
	from, to := ooxml.Transitional, ooxml.Strict
	respell := strings.NewReplacer(
		from.Relations+"/extended-properties", to.Relations+"/extendedProperties",
		from.Relations+"/custom-properties", to.Relations+"/customProperties",
		from.Main, to.Main, from.Relations, to.Relations, from.Drawing, to.Drawing, from.Anchors, to.Anchors, from.Chart, to.Chart,
		"http://schemas.openxmlformats.org/officeDocument/2006/extended-properties", "http://purl.oclc.org/ooxml/officeDocument/extendedProperties",
		"http://schemas.openxmlformats.org/officeDocument/2006/custom-properties", "http://purl.oclc.org/ooxml/officeDocument/customProperties",
		"http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes", "http://purl.oclc.org/ooxml/officeDocument/docPropsVTypes",
	)
	respelt := testbook.Parts{}
	for name, content := range parts {
		if extension := filepath.Ext(name); extension == ".xml" || extension == ".rels" {
			content = respell.Replace(content)
		}
		respelt[name] = content
	}
	return respelt
}

func TestTheSDKNoticesAFault(t *testing.T) {
	needSDK(t)
	sound, spoilt := testbook.New(), testbook.New()
	sound.AddSheet("S", testbook.Rows("a|1"))
	spoilt.AddSheet("S", testbook.Rows("a|1")+`<cols><col min="1" max="1"/></cols>`)
	if found := validate(t, ".xlsx", strict(sound).Zip(t)); len(found) > 0 {
		t.Errorf("a sound file has %v", found)
	}
	for _, parts := range []testbook.Parts{spoilt, strict(spoilt)} {
		if found := validate(t, ".xlsx", parts.Zip(t)); len(added(nil, found)) != 1 || found[0].unreadable() {
			t.Errorf("columns after the cells give %v", found)
		}
	}
}
