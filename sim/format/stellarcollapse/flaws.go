package stellarcollapse

import (
	"fmt"
	"slices"
	"strings"

	"corebounce/physics/eos"
	"corebounce/physics/units"
	"corebounce/sim/format/internal/datasets"
)

// Flaws counts what is wrong with a table that can be used all the same.
type Flaws struct {
	Mended            int // values that were not finite, and were taken from their neighbours
	NegativeSound2    int // nodes whose cs2 is zero or less
	SuperluminalSound int // nodes where cs2/h exceeds c²
	FallingEnergy     int // nodes whose ε is below that of the next colder node
}

// survey finds the flaws of single nodes.
type survey struct{ imaginary, superluminal, falling region }

// region is a number of nodes and the range of their densities, by which a user can judge whether a star will meet them.
type region struct {
	count          int
	minRho, maxRho float64
}

func (r *region) add(rho float64) {
	if r.count++; r.count == 1 {
		r.minRho = rho
	}
	r.minRho, r.maxRho = min(r.minRho, rho), max(r.maxRho, rho)
}

func (s *survey) visit(n eos.Node, rho float64, energyFalls bool) {
	if n.Sound2 <= 0 {
		s.imaginary.add(rho)
	} else if n.Sound2 > units.C2*enthalpy(n, rho) {
		s.superluminal.add(rho)
	}
	if energyFalls {
		s.falling.add(rho)
	}
}

func (s *survey) notes(nodes int) (notes []string) {
	for _, flaw := range []struct {
		region
		what, remedy string
	}{
		{s.imaginary, "cs2 is negative or zero", "the sound speed there is raised to 1 km/s"},
		{s.superluminal, "cs2 is superluminal", "it is used as given, so matter that gets there cannot be trusted"},
		{s.falling, "the energy falls as T rises", "the colder nodes are lowered, so that each energy has one T"},
	} {
		where := fmt.Sprintf("from %.3g to %.3g", flaw.minRho, flaw.maxRho)
		if flaw.minRho == flaw.maxRho {
			where = fmt.Sprintf("at %.3g", flaw.minRho)
		}
		if flaw.count > 0 {
			notes = append(notes, fmt.Sprintf("%s at %d of %d nodes, %s g/cm3: %s",
				flaw.what, flaw.count, nodes, where, flaw.remedy))
		}
	}
	return notes
}

// unreadClusters has a note if the file gives the mass fractions of light nuclei other than alphas.
func unreadClusters(src datasets.Source) []string {
	names := slices.DeleteFunc([]string{"Xd", "Xt", "X3he", "X4li", "Xl"}, func(n string) bool { return !src.Has(n) })
	if len(names) == 0 || src.Has(massShift) {
		return nil
	}
	return []string{"its light clusters (" + strings.Join(names, ", ") + ") are not read, so the built-in rates " +
		"leave them out"}
}
