// Package mirror passes values between package model and its generated copy in package domain.
//
// Programs that use Kantor need the released types to stay declared in model, and model calls the
// packages that do the work, so those cannot import it. They use the copy, which has the same
// layout in memory, and a pointer crosses between the two without anything being copied.
package mirror

import (
	"fmt"
	"reflect"
	"sync"
	"unsafe"
)

type pair struct{ to, from reflect.Type }

// matched holds the pairs of types that were found to have one layout.
var matched sync.Map

// As views a value as its counterpart. It panics if the two types are not declared alike.
func As[To, From any](from *From) *To {
	types := pair{reflect.TypeFor[To](), reflect.TypeFor[From]()}
	if _, known := matched.Load(types); !known {
		if !alike(types, map[pair]bool{}) {
			panic(fmt.Sprintf("%v is no copy of %v: run go generate ./model", types.to, types.from))
		}
		matched.Store(types, true)
	}
	return (*To)(unsafe.Pointer(from))
}

// alike compares two types part by part. It takes the pairs under way as alike, since a type may hold itself.
func alike(p pair, underWay map[pair]bool) bool {
	if p.to == p.from || underWay[p] {
		return true
	}
	if p.to.Kind() != p.from.Kind() || p.to.Size() != p.from.Size() {
		return false
	}
	underWay[p] = true
	all := func(to, from int, part func(reflect.Type, int) reflect.Type) bool {
		for i := range min(to, from) {
			if !alike(pair{part(p.to, i), part(p.from, i)}, underWay) {
				return false
			}
		}
		return to == from
	}
	switch p.to.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return alike(pair{p.to.Elem(), p.from.Elem()}, underWay)
	case reflect.Func:
		return all(p.to.NumIn(), p.from.NumIn(), reflect.Type.In) && all(p.to.NumOut(), p.from.NumOut(), reflect.Type.Out)
	case reflect.Struct:
		for i := range min(p.to.NumField(), p.from.NumField()) {
			if p.to.Field(i).Name != p.from.Field(i).Name {
				return false
			}
		}
		return all(p.to.NumField(), p.from.NumField(), func(t reflect.Type, i int) reflect.Type { return t.Field(i).Type })
	case reflect.Map, reflect.Interface, reflect.Chan:
		// These carry their types with them at run time.
		return false
	default:
		return true
	}
}
