package config

import (
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

// The type lives in an internal package, so its comment here is all that a caller sees of its fields.
func TestEveryControlIsListedWithATypeThatCallersCanName(t *testing.T) {
	source, err := os.ReadFile("controls.go")
	if err != nil {
		t.Fatal(err)
	}
	for field := range reflect.TypeFor[Controls]().Fields() {
		if !regexp.MustCompile(`//\t` + field.Name + ` +\S*` + field.Type.Name()).Match(source) {
			t.Errorf("the comment on Controls in controls.go lacks %s", field.Name)
		}
		if name := field.Type.Name(); strings.Contains(field.Type.PkgPath(), "internal") &&
			!strings.Contains(string(source), "type "+name+" = ") {
			t.Errorf("controls.go needs an alias for %s", name)
		}
	}
}
