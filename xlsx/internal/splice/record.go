package splice

import (
	"archive/zip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/sheet"
)

const (
	// format is that of the whole workbook.
	format = schema.Format
	// recordName is the hidden name whose value is the record: JSON in base64,
	// as quoted pieces joined by "&". A long one goes on in further names.
	recordName = namePrefix + "Run"
	// longestLiteral is Excel's limit for a text in a formula.
	longestLiteral = 255
	// mostLiterals keeps a name within a formula's 8,192 characters.
	mostLiterals = 31
	// longestMessage and longestCause, in characters, keep a usual record within one name.
	longestMessage, longestCause = 700, 120
)

// Outcome is what a run found.
type Outcome struct {
	Status model.Status `json:"status"`
	Goal   model.Goal   `json:"goal,omitempty"`
	// Objective is nil if there is no plan.
	Objective *float64 `json:"objective,omitempty"`
	Problem   Problem  `json:"problem,omitzero"`
	// Fingerprint is that of the inputs. It is blank if another run might do better on them.
	Fingerprint string `json:"fingerprint,omitempty"`
	// Reader is the revision of the rules by which the inputs were read.
	Reader int `json:"reader,omitempty"`
	// ReadAs is the format by which they were read, which becomes the record's. If it is 0, the workbook keeps its format.
	ReadAs int `json:"-"`
	// Timeout is set if the run, or a scenario, ran out of time and nothing failed.
	Timeout Timeout `json:"timeout,omitzero"`
	// Digests condense the result sheets of a run that left no audit to do so.
	Digests []Digest `json:"digests,omitempty"`
	// SolverModels says that the run solved the workbook's saved Solver models.
	SolverModels bool `json:"solver,omitempty"`
	// Remembers says that the workbook was left with the record of a good plan.
	Remembers bool `json:"remembers,omitempty"`
	// Difference is the change of the objective since the plan before, or nil, and Cause names its main cause.
	Difference *float64 `json:"difference,omitempty"`
	Cause      string   `json:"cause,omitempty"`
}

// Timeout is a time limit that was too short for the inputs with this fingerprint.
type Timeout struct {
	Fingerprint string        `json:"fingerprint"`
	Limit       time.Duration `json:"nanoseconds"`
}

// Digest tells whether one result sheet is still as it was written.
type Digest struct {
	Kind sheet.Kind `json:"kind"`
	Page int        `json:"page,omitempty"`
	Sum  string     `json:"sum"`
}

// Problem is a model.Problem as it is stored.
type Problem struct {
	Severity model.Severity `json:"severity"`
	Sheet    string         `json:"sheet,omitempty"`
	Row      int32          `json:"row,omitempty"`
	Column   int32          `json:"column,omitempty"`
	Message  string         `json:"message"`
}

// Record is what a workbook remembers of its last run. Later releases must go
// on reading it: add fields, and never change the meaning of one.
type Record struct {
	Format int `json:"format"`
	Outcome
	Sheets []listed `json:"sheets"`
	// Stamp is that of the file as it was written.
	Stamp string `json:"stamp"`
}

// listed is one of the result sheets.
type listed struct {
	Kind     sheet.Kind `json:"kind"`
	Page     int        `json:"page,omitempty"`
	CodeName string     `json:"code"`
}

func (l listed) id() sheet.ID { return sheet.ID{Kind: l.Kind, Page: l.Page} }

// ReadRecord is nil for a workbook with no legible record. One of a later format is an error.
func ReadRecord(p *ooxml.Package) (*Record, error) {
	names, whole := markNames(p), ""
	for part := 0; names[strings.ToLower(recordPart(part))] != ""; part++ {
		whole += names[strings.ToLower(recordPart(part))]
	}
	plain, err := fromFormula(whole)
	if err != nil || len(plain) == 0 {
		return nil, nil
	}
	// A field of an unexpected type does not stop the others from being read.
	var r Record
	err = json.Unmarshal(plain, &r)
	switch {
	case r.Format > format:
		return nil, ooxml.Fault("The workbook was last solved by a newer Kantor: its format is {0}, and this release knows formats up to {1}. Update Kantor.",
			"Книга рассчитана более новой версией Kantor: её формат {0}, а эта версия знает форматы до {1}. Обновите Kantor.",
			strconv.Itoa(r.Format), strconv.Itoa(format))
	case err != nil || r.Format < 1:
		return nil, nil
	}
	return &r, nil
}

// recordPart is the name that holds a part of the record, counted from 0.
func recordPart(part int) string {
	if part == 0 {
		return recordName
	}
	return recordName + "_" + strconv.Itoa(part+1)
}

// formula is the record as one formula, however long.
func (r Record) formula() (string, error) {
	r.Problem.Message, r.Cause = shorten(r.Problem.Message, longestMessage), shorten(r.Cause, longestCause)
	plain, err := json.Marshal(r)
	return toFormula(plain), err
}

// toFormula stores bytes as the value of a name.
func toFormula(plain []byte) string {
	var pieces []string
	for piece := range slices.Chunk(base64.RawStdEncoding.AppendEncode(nil, plain), longestLiteral) {
		pieces = append(pieces, `"`+string(piece)+`"`)
	}
	return strings.Join(pieces, "&")
}

func fromFormula(formula string) ([]byte, error) {
	return base64.RawStdEncoding.DecodeString(strings.NewReplacer(`"`, "", "&", "", " ", "", "=", "").Replace(formula))
}

// partsOf cuts a record's formula into the values of its names.
func partsOf(formula string) (parts []string) {
	for pieces := range slices.Chunk(strings.Split(formula, "&"), mostLiterals) {
		parts = append(parts, strings.Join(pieces, "&"))
	}
	return parts
}

func shorten(s string, most int) string {
	if letters := []rune(s); len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return s
}

// Untouched reports, from the archive's checksums alone, that no part has changed since the record was made.
func (r *Record) Untouched(p *ooxml.Package) bool { return r.Stamp == stampOf(p) }

func stampOf(p *ooxml.Package) string {
	headers := make([]*zip.FileHeader, len(p.Files))
	for i, f := range p.Files {
		headers[i] = &f.FileHeader
	}
	return stamp(p, headers, p.Sheets)
}

// stamp condenses the checksums of a file's parts. The workbook part holds the
// stamp, so what bears on reading stands in for it.
func stamp(p *ooxml.Package, headers []*zip.FileHeader, sheets []ooxml.Sheet) string {
	b, book := make([]byte, 0, 64*len(headers)), p.File(p.BookPart).Name
	for _, h := range headers {
		if h.Name != book {
			b = binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint32(append(b, h.Name...), h.CRC32), h.UncompressedSize64)
		}
	}
	for _, s := range sheets {
		b = append(append(append(append(b, s.Name...), 0), s.Part...), 0)
	}
	sum := sha256.Sum256(strconv.AppendBool(b, p.Book.Child("workbookPr").Flag("date1904")))
	return hex.EncodeToString(sum[:12])
}
