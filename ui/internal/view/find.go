package view

import (
	"slices"
	"strings"
)

// Find returns the place in All of the view of some name, in any letter case, or -1.
func Find(name string) int {
	return slices.IndexFunc(All, func(v View) bool { return strings.EqualFold(v.Name, name) })
}
