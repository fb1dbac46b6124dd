package engine

import (
	"bytes"
	"strings"
	"testing"

	"corebounce/physics/eos"
)

func TestStateIsReadByName(t *testing.T) {
	e := open(t, tube(eos.IdealGas{Gamma: 5.0 / 3}), DefaultControls())
	cycles(t, e, 1)
	good := marshal(t, e)
	for want, change := range map[string]func(records){
		"":                          func(r records) { delete(r, "repairs.collision_floor.count") }, // newer than the checkpoint
		"lacks fluid.D":             func(r records) { delete(r, "fluid.D") },
		`"fluid.magnetism"`:         func(r records) { r["fluid.magnetism"] = []float64{1} },
		`63 values of "fluid.temp"`: func(r records) { r["fluid.temp"] = r["fluid.temp"][1:] },
	} {
		all, _ := decode(good[8:])
		change(all)
		if err := e.UnmarshalBinary(all.encode()); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if !bytes.Equal(marshal(t, e), good) {
			t.Errorf("%q: the state has changed", want)
		}
	}
}

func FuzzUnmarshalBinary(f *testing.F) {
	e := open(f, tube(eos.IdealGas{Gamma: 5.0 / 3}), DefaultControls())
	good := marshal(f, e)
	f.Add(good)
	f.Add(good[:len(good)-8])
	f.Add(good[:100])
	f.Add(append([]byte{0, 0, 0, 0, 0, 0, 0xf0, 0x3f}, good[8:]...)) // version 1
	f.Fuzz(func(t *testing.T, data []byte) {
		want := marshal(t, e)
		if e.UnmarshalBinary(data) == nil {
			want = marshal(t, e)
			if err := e.UnmarshalBinary(want); err != nil {
				t.Fatal(err)
			}
		}
		if !bytes.Equal(marshal(t, e), want) {
			t.Error("the state has changed by an error, or by being stored and read")
		}
	})
}
