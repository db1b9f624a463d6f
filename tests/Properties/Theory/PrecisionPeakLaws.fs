module GtFep.Laws.PrecisionPeakLaws

open System
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private precisions = Cases.array 1 4 (Cases.logUniform 0.2 5.0)

let private fusion =
    Func<float[], Game>(fun assumed -> Fusion.game (Array.init assumed.Length (fun i -> float (i + 1))) assumed)

[<Law>]
let ``the effective free energy is the collective one at the harmonic mean`` () : Property =
    forAll precisions (fun betas ->
        let mean, game =
            1.0 / Array.averageBy (fun beta -> 1.0 / beta) betas, fusion.Invoke betas

        within
            1e-12
            (Gibbs.freeEnergy mean (Gibbs.distribution mean game) game)
            (EffectiveFreeEnergy.value betas fusion))

[<Law>]
let ``its gradient matches finite differences`` () : Property =
    forAll precisions (fun betas ->
        let at (agent: int) (step: float) =
            EffectiveFreeEnergy.value (Array.updateAt agent (betas[agent] + step) betas) fusion

        allWithin
            1e-6
            (Array.init betas.Length (fun i -> (at i 1e-5 - at i -1e-5) / 2e-5))
            (EffectiveFreeEnergy.gradient betas fusion))

[<Law>]
let ``a Shapley value is what its player adds to the potential`` () : Property =
    forAll (Games.upTo 6) (fun game ->
        let without = Potential.hartMasColell (Games.resize (game.Players - 1) game)
        within (roundingOf game) (Array.last (Shapley.exact game)) (Potential.hartMasColell game - without))
