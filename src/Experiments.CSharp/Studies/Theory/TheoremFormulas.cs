namespace GtFep.Experiments.Studies;

/// <summary>Each theorem's formula, in the small part of TeX that the report typesets.</summary>
internal static class TheoremFormulas
{
    private const string GibbsLaw = @"P^*(C) = \frac{e^{βv(C)}}{Z}";
    private const string AtPeaks = @"β_i^* = argmax_{β_i} ξ_i";
    private const string TeamPeak = @"v(N; β^*) ≥ v(N; β)";
    private const string Logistic = @"q_i = σ(β(Δ_i + ∑_{j≠i} Δ_{i j} q_j))";

    private static readonly Dictionary<string, string[]> ById = new()
    {
        ["free-energy-bound"] = ["F = KL(q ‖ p(s | o)) − ln p(o)", "F ≥ −ln p(o)"],
        ["gibbs-minimiser"] = [GibbsLaw, @"F(P) = \frac{KL(P ‖ P^*) − ln Z}{β}"],
        ["mobius-inversion"] = ["v(C) = ∑_{B⊆C} Δ(B)", "Δ(B) = ∑_{A⊆B} (−1)^{|B|−|A|} v(A)"],
        ["shapley-dividends"] = [@"ξ_i = ∑_{B∋i} \frac{Δ(B)}{|B|}"],
        ["shapley-axioms"] = ["∑_{i∈N} ξ_i = v(N) − v(∅)", "ξ(a v + b w) = a ξ(v) + b ξ(w)"],
        ["nash-bound"] = ["ε = max_{i,a} (u_i(a, π_{−i}^*) − u_i(π^*))", @"ε ≤ \frac{N ln 2}{β}"],
        ["nash-bound-common"] = [@"u_1 = ⋯ = u_N ≥ 0 ⟹ ε ≤ \frac{ln 2}{β}"],
        ["value-bound"] = [@"E_{P^*}[v] ≥ max_C v(C) − \frac{N ln 2}{β}"],
        ["logit-equilibrium"] = [@"ε ≤ \frac{W(1/e)}{β} ≈ \frac{0.2785}{β}"],
        ["zero-temperature"] = [@"P^*(v < max v) ≤ \frac{2^N − k}{k} e^{−β⋅gap}"],
        ["maximisers-are-nash"] = [@"v(C) = max v ⟺ C \text{ is stable}"],
        ["peak-stationarity"] = [@"\frac{∂ξ_j}{∂β_j} = 0 \text{ for all } j ⟹ \frac{∂F_{eff}}{∂β_i} = 0"],
        ["peak-potential"] = [@"Φ = ∑_{B≠∅} \frac{Δ(B)}{|B|}", @"\frac{∂ξ_i}{∂β_i} = \frac{∂Φ}{∂β_i}"],
        ["peak-order"] = ["ξ_i = ξ_i(β_i)", AtPeaks, TeamPeak],
        ["peak-order-general"] = [AtPeaks, TeamPeak],
        ["inverted-u"] = [@"\frac{∂ξ_i}{∂τ_i} < 0 \text{ for large } τ_i"],
        ["calibration-peak"] = ["argmax_{β_i} ξ_i = τ_i"],
        ["peaks-attract"] = [@"β ≈ β^* ⟹ β → β^*"],
        ["turns-settle"] = [@"ξ_i \text{ rises} ⟹ Φ \text{ rises}"],
        ["three-roles"] = [@"e^{v(C; τ_2)} ∝ e^{β v(C; τ_1)} \text{ for some } β"],
        ["temperature-is-rationality"] = ["P^*(i ∈ C | C ∖ i) = σ(β(v(C ∪ i) − v(C ∖ i)))"],
        ["divergence-dips"] = [@"argmin_{β} E[KL(q ‖ p(s | o_1, …, o_N))] \text{ is inside the range}"],
        ["divergence-is-lost-credit"] = ["ξ(τ) − ξ(β) = E[KL(p(s | o) ‖ q_β)]"],
        ["apc-climbs"] = ["ξ(β + η ξ′(β)) ≥ ξ(β)"],
        ["apc-converges"] = ["0 < m ≤ −ξ″ ≤ M", "η M < 2"],
        ["mean-field"] = [Logistic, @"F_{MF} ≥ −\frac{ln Z}{β}"],
        ["mean-field-is-softmax"] = [@"σ(h_i) = \frac{e^{h_i}}{∑_j e^{h_j}}", "h_i = Δ_i + ∑_{j≠i} Δ_{i j} q_j"],
        ["one-hot-attention"] = [@"P^*(i) = softmax_i \frac{q⋅k_i}{\sqrt{d}}"],
        ["negative-dividend-prunable"] = ["Δ_{i j} < 0 ⟹ v(N ∖ i) ≥ v(N)"],
        ["null-head-prunable"] = ["∑_{i∈B⊆C} Δ(B) = 0 ⟹ v(C ∖ i) = v(C)"],
    };

    /// <summary>
    /// Version 1 saved another statement as "maximisers-are-nash", to which the formula does not apply.
    /// </summary>
    public static string[] Of(TheoremCell cell) =>
        cell.Statement.Contains("the underlying game", StringComparison.Ordinal)
            ? []
            : ById.GetValueOrDefault(cell.Id, []);
}
