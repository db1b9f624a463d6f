module GtFep.Laws.SamplerLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Law>]
let ``the simplex search converges to the lowest free energy`` () : Property =
    forAll (Cases.zip (Games.upTo 6) Cases.inverseTemperature) (fun (game, beta) ->
        let found = SimplexSearch.minimise beta game

        found.Converged
        && within (roundingOf game + 1e-12 / beta) (-(Gibbs.logPartition beta game) / beta) found.FreeEnergy)

[<Fact>]
let ``logit dynamics errs as much as its standard errors say`` () : unit =
    let game = Game.ofTable (gaussians 1UL 32)
    let exact = Gibbs.marginals 0.8 game

    let runs =
        Array.init 200 (fun seed -> LogitDynamics.estimate 400 (RandomStream(uint64 seed)) 0.8 game)

    let squaredError =
        runs
        |> Array.mapi (fun i run -> (run.Marginals[i % 5] - exact[i % 5]) ** 2.0)
        |> Array.average

    let promised =
        runs
        |> Array.mapi (fun i run -> run.StandardErrors[i % 5] ** 2.0)
        |> Array.average

    Assert.All(runs, fun run -> Assert.True run.Converged)
    Assert.Equal(1.0, squaredError / promised, 5.0 * sqrt (2.0 / 200.0))

/// 100 players, with a pair dividend of `coupling`/100, who are as likely to be in as out.
let private crowd (coupling: float) (tilt: float) (size: int) =
    tilt * float size + coupling * float (size * (size - 100)) / 200.0

[<Fact>]
let ``logit dynamics handles a game too large to enumerate`` () : unit =
    let calls = ref 0L

    let game =
        Game.ofFunction 100 (fun coalition ->
            calls.Value <- calls.Value + 1L
            crowd 2.0 0.3 coalition.Size)

    let sizes =
        Distribution.FromLogWeights(
            Array.init 101 (fun k -> MathNet.Numerics.SpecialFunctions.BinomialLn(100, k) + crowd 2.0 0.3 k)
        )

    let estimate = LogitDynamics.estimate 400 (RandomStream 1UL) 1.0 game
    Assert.True estimate.Converged
    Assert.Equal(calls.Value, estimate.Evaluations)

    Assert.Equal(
        sizes.Expectation(Array.init 101 float) / 100.0,
        Array.average estimate.Marginals,
        5.0 * Array.average estimate.StandardErrors
    )

[<Fact>]
let ``chains stuck in separate modes are not called converged`` () : unit =
    let estimate =
        LogitDynamics.estimate 100 (RandomStream 1UL) 1.0 (Game.ofFunction 100 (_.Size >> crowd 12.0 0.0))

    Assert.False estimate.Converged
    Assert.True(estimate.RHat > 2.0)

[<Fact>]
let ``independent players need no mixing`` () : unit =
    let estimate =
        LogitDynamics.estimate 10 (RandomStream 1UL) 1.0 (Game.ofFunction 20 (fun c -> 0.1 * float c.Size))

    Assert.True estimate.Converged
    Assert.True(allWithin 1e-14 (Array.create 20 (1.0 / (1.0 + exp -0.1))) estimate.Marginals)
