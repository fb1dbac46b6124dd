package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/sim"
)

// probed is what probe prints, in cgs and MeV.
type probed struct {
	EOS     string  `json:"eos"`
	Rho     float64 `json:"rho"`
	Temp    float64 `json:"temp"`
	Ye      float64 `json:"ye"`
	Press   float64 `json:"press"`
	Eps     float64 `json:"eps"`
	Entropy float64 `json:"entropy"`
	MuE     float64 `json:"mu_e"`
	MuN     float64 `json:"mu_n"`
	MuP     float64 `json:"mu_p"`
	MuHat   float64 `json:"mu_hat"`
	Xn      float64 `json:"xn"`
	Xp      float64 `json:"xp"`
	Xa      float64 `json:"xa"`
	Xh      float64 `json:"xh"`
	A       float64 `json:"a"`
	Z       float64 `json:"z"`

	// Only the mean-field equations of state give these.
	Xl        float64 `json:"xl"`
	DeltaU    float64 `json:"delta_u"`
	MassShift float64 `json:"mass_shift"`

	Rates []probedGroup `json:"rates"`
}

type probedGroup struct {
	Energy      float64 `json:"energy"`
	AbsNuE      float64 `json:"abs_nue"`
	AbsAntiNuE  float64 `json:"abs_anue"`
	AbsNuX      float64 `json:"abs_nux"`
	ScatNuE     float64 `json:"scat_nue"`
	ScatAntiNuE float64 `json:"scat_anue"`
	ScatNuX     float64 `json:"scat_nux"`
}

func probeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "probe --rho RHO --temp T --ye YE",
		Short: "Show the matter and the neutrino opacities at one state",
		Long: "Show the matter and the neutrino opacities at one state, as a run would see them.\n" +
			"The equation of state, the groups and the processes are the preset's unless they are set.",
		Example: `  corebounce probe --rho 1e12 --temp 2 --ye 0.35
  corebounce probe --rho 3e14 --temp 10 --ye 0.3 --eos ls220 --set processes.weak_magnetism=true --json`,
		Args: arguments(),
	}
	rho := cmd.Flags().Float64("rho", 0, "density in g/cm3")
	temp := cmd.Flags().Float64("temp", 0, "temperature in MeV")
	ye := cmd.Flags().Float64("ye", 0, "electron fraction")
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	flags := addConfigFlags(cmd, "eos", "rates")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		for _, name := range []string{"rho", "temp", "ye"} {
			if !cmd.Flags().Changed(name) {
				return badInput(fmt.Errorf("probe needs --%s", name))
			}
		}
		cfg, err := flags.resolve()
		if err != nil {
			return err
		}
		report := newReporter(cmd.ErrOrStderr())
		table, source, err := sim.Microphysics(cmd.Context(), cfg, 0, report.bar)
		report.clear()
		if err != nil {
			return err
		}
		axes := table.Axes()
		for _, v := range []struct {
			name, unit string
			value      float64
			axis       eos.Axis
		}{{"rho", " g/cm3", *rho, axes.Rho}, {"temp", " MeV", *temp, axes.Temp}, {"ye", "", *ye, axes.Ye}} {
			const rounding = 1e-6 // a table's limits may have been stored as logarithms in single precision
			if !(v.value >= v.axis.Min*(1-rounding) && v.value <= v.axis.Max*(1+rounding)) {
				return badInput(fmt.Errorf("--%s: %g is out of range for %s (%.4g to %.4g%s)", v.name, v.value, cfg.EOS,
					v.axis.Min, v.axis.Max, v.unit))
			}
		}
		p := probe(table.State(*rho, *temp, *ye), source, cfg.Processes())
		if p.EOS = cfg.EOS; *asJSON {
			return printJSON(cmd.OutOrStdout(), p)
		}
		p.print(cmd.OutOrStdout())
		return nil
	}
	return cmd
}

func probe(m eos.State, source rates.Source, on rates.Processes) probed {
	p := probed{
		Rho: m.Rho, Temp: m.Temp, Ye: m.Ye, Press: m.Press, Eps: m.Eps, Entropy: m.Entropy,
		MuE: m.MuE, MuN: m.MuN, MuP: m.MuP, MuHat: m.MuHat(), Xn: m.Xn, Xp: m.Xp, Xa: m.Xa, Xh: m.Xh, A: m.A, Z: m.Z,
		Xl: m.Xl, DeltaU: m.DeltaU, MassShift: m.MassShift,
	}
	k := rates.NewOpacities(source.Groups().Len())
	source.Opacities(k, m, on)
	for g, energy := range source.Groups().Centres {
		p.Rates = append(p.Rates, probedGroup{
			energy,
			k.Absorption[rates.NuE][g], k.Absorption[rates.AntiNuE][g], k.Absorption[rates.NuX][g],
			k.Scattering[rates.NuE][g], k.Scattering[rates.AntiNuE][g], k.Scattering[rates.NuX][g],
		})
	}
	return p
}

func (p probed) print(w io.Writer) {
	printf(w, "%s at %g g/cm3, %g MeV and Ye = %g\n\n", p.EOS, p.Rho, p.Temp, p.Ye)
	printf(w, "pressure             %.5g erg/cm3\n", p.Press)
	printf(w, "internal energy      %.5g erg/g\n", p.Eps)
	printf(w, "entropy              %.4g kB/baryon\n", p.Entropy)
	printf(w, "chemical potentials  e %.4g, n %.4g, p %.4g, n - p %.4g MeV\n", p.MuE, p.MuN, p.MuP, p.MuHat)
	printf(w, "mass fractions       n %.3g, p %.3g, alpha %.3g, heavy %.3g\n", p.Xn, p.Xp, p.Xa, p.Xh)
	if p.Xl > 0 {
		printf(w, "light clusters       %.3g in 2H, 3H and 3He\n", p.Xl)
	}
	if p.Xh > 0 {
		printf(w, "heavy nucleus        A = %.1f, Z = %.1f\n", p.A, p.Z)
	}
	if p.MassShift != 0 {
		printf(w, "mean fields          U_n - U_p %.4g, m - m* %.4g MeV\n", p.DeltaU, p.MassShift)
	}
	printf(w, "\n%7s  %-30s %s\n", "energy", " absorption, 1/cm", " elastic scattering, 1/cm")
	printf(w, "%7s %10s%10s%10[4]s %10[2]s%10s%10s\n", "MeV", "nue", "anue", "nux")
	for _, g := range p.Rates {
		printf(w, "%7.1f %10.2e%10.2e%10.2e %10.2e%10.2e%10.2e\n", g.Energy,
			g.AbsNuE, g.AbsAntiNuE, g.AbsNuX, g.ScatNuE, g.ScatAntiNuE, g.ScatNuX)
	}
}
