package dev

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

// sources parses every Go file other than the tests, by package.
func sources(t *testing.T, mode parser.Mode, folder string) map[string][]*ast.File {
	t.Helper()
	packages := map[string][]*ast.File{}
	err := filepath.WalkDir(filepath.Join(root, folder), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, mode)
		name := strings.TrimPrefix(filepath.ToSlash(filepath.Dir(path)), root+"/")
		packages[name] = append(packages[name], file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return packages
}

func imports(t *testing.T) map[string][]string {
	t.Helper()
	graph := map[string][]string{}
	for name, files := range sources(t, parser.ImportsOnly, ".") {
		for _, file := range files {
			for _, spec := range file.Imports {
				if path, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "kantor/"); ours {
					graph[name] = append(graph[name], path)
				}
			}
		}
	}
	return graph
}

func TestImportsRunDownwards(t *testing.T) {
	// A package belongs to the first layer whose name starts its own.
	layers := []string{"internal/dev", "bench", "samples", "cmd", "xlsx", "model", "internal", "simplex"}
	depth := func(name string) int {
		return slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(name, layer) })
	}
	for name, paths := range imports(t) {
		for _, path := range paths {
			if depth(path) < depth(name) {
				t.Errorf("%s imports %s, which stands above it", name, path)
			}
		}
	}
}

func TestRecheckKnowsNeitherTheLedgerNorTheSolver(t *testing.T) {
	graph := imports(t)
	if len(graph["internal/recheck"]) == 0 {
		t.Fatal("recheck was not found")
	}
	for open := []string{"internal/recheck"}; len(open) > 0; open = open[1:] {
		if name := open[0]; name == "internal/ledger" || strings.HasPrefix(name, "simplex") || strings.HasPrefix(name, "model") {
			t.Fatalf("recheck depends on %s", name)
		}
		open = append(open, graph[open[0]]...)
	}
}

func TestModelNamesEveryTypeAndConstantOfDomain(t *testing.T) {
	names := func(folder string) map[string]bool {
		found := map[string]bool{}
		for _, file := range sources(t, parser.SkipObjectResolution, folder)[folder] {
			for _, declaration := range file.Decls {
				general, is := declaration.(*ast.GenDecl)
				if !is || general.Tok == token.VAR {
					continue
				}
				for _, spec := range general.Specs {
					switch spec := spec.(type) {
					case *ast.TypeSpec:
						found[spec.Name.Name] = true
					case *ast.ValueSpec:
						found[spec.Names[0].Name] = true
					}
				}
			}
		}
		return found
	}
	public := names("model")
	for name := range names("internal/domain") {
		if ast.IsExported(name) && !public[name] {
			t.Errorf("model has no alias for domain.%s", name)
		}
	}
}
