package transport

import (
	"reflect"
	"testing"
	"unsafe"
)

func TestInterleavedZonesKeepTheirOwnLanes(t *testing.T) {
	for _, kind := range []reflect.Type{reflect.TypeFor[zone](), reflect.TypeFor[transfers]()} {
		for field := range kind.Fields() {
			if field.Type != reflect.TypeFor[lanes]() {
				t.Errorf("%s.%s is not an array of lanes", kind, field.Name)
			}
		}
	}
	for used := 4; used <= 3*MaxGroups; used += 4 {
		faces, owners := interleaved[transfers](7, used), map[unsafe.Pointer]int{}
		arrays := func(f *transfers) []*lanes { return []*lanes{&f.energy, &f.momentum, &f.number} }
		for i, f := range faces {
			for _, a := range arrays(f) {
				for l := firstLane; l < firstLane+used; l++ {
					a[l], owners[unsafe.Pointer(&a[l])] = 1, i
				}
			}
		}
		if len(owners) != 7*3*used {
			t.Errorf("%d lanes: some overlap", used)
		}
		for _, f := range faces {
			for _, a := range arrays(f) {
				if a[firstLane-1] != 0 || a[firstLane+used] != 0 {
					t.Fatalf("%d lanes: a guard is in use", used)
				}
			}
		}
	}
}
