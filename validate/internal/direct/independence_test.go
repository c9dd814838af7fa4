package direct

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"
)

// onlyPackage is an importer that knows one package.
type onlyPackage struct{ known *types.Package }

func (o onlyPackage) Import(path string) (*types.Package, error) {
	if o.known == nil || path != o.known.Path() {
		return nil, errors.ErrUnsupported
	}
	return o.known, nil
}

// checked gives a folder's package and the names that it uses, as far as the importer explains them.
func checked(t *testing.T, folder, path string, importer types.Importer) (*types.Package, map[*ast.Ident]types.Object) {
	t.Helper()
	names, _ := filepath.Glob(filepath.Join(folder, "*.go"))
	set, info := token.NewFileSet(), &types.Info{Uses: map[*ast.Ident]types.Object{}}
	var files []*ast.File
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(set, name, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	p, _ := (&types.Config{Importer: importer, Error: func(error) {}}).Check(path, set, files, info)
	return p, info.Uses
}

// A function of package scenarios would carry its faults into this witness too.
func TestOnlyTheFieldsOfScenariosAreRead(t *testing.T) {
	scenarios, _ := checked(t, "../../../scenarios", "github.com/wardsim/wardsim/scenarios", onlyPackage{})
	_, uses := checked(t, ".", "direct", onlyPackage{scenarios})
	others := 0
	for _, object := range uses {
		if object.Pkg() != scenarios {
			continue
		}
		if _, isFunction := object.(*types.Func); isFunction {
			t.Errorf("it uses %v", object)
		}
		others++
	}
	if others == 0 {
		t.Error("no use of package scenarios was seen")
	}
}
