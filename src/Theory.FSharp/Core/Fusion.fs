namespace GtFep.Theory

/// The Gaussian fusion game: Axiom 1 made concrete. A hidden state has prior N(0, 1). Agent i reads it with true
/// precision τ_i and weights the reading by an assumed precision β_i. A coalition's posterior has precision
/// P = 1 + Σβ_i and mean squared error m = (1 + Σβ_i²/τ_i)/P², and its value is the expected log score gained over
/// the prior, (ln P − P·m + 1)/2.
[<RequireQualifiedAccess>]
module Fusion =

    let private gain (assumed: float) (noise: float) =
        let precision = 1.0 + assumed
        0.5 * (log precision - (1.0 + noise) / precision + 1.0)

    /// The value of one agent alone.
    [<CompiledName "SoloValue">]
    let soloValue (truePrecision: float) (assumedPrecision: float) : float =
        Require.positive (nameof truePrecision) truePrecision
        Require.nonNegative (nameof assumedPrecision) assumedPrecision
        gain assumedPrecision (assumedPrecision * assumedPrecision / truePrecision)

    /// The game of any number of agents, with each τ above 0 and each β at least 0.
    [<CompiledName "Game">]
    let game (truePrecisions: float[]) (assumedPrecisions: float[]) : Game =
        Require.length (nameof assumedPrecisions) truePrecisions.Length assumedPrecisions.Length
        truePrecisions |> Array.iter (Require.positive "truePrecision")
        assumedPrecisions |> Array.iter (Require.nonNegative "assumedPrecision")
        let betas = Array.copy assumedPrecisions
        let noises = Array.map2 (fun beta tau -> beta * beta / tau) betas truePrecisions

        Game.ofFunction betas.Length (fun coalition ->
            let mutable assumed = 0.0
            let mutable noise = 0.0

            for agent in coalition.Members do
                assumed <- assumed + betas[agent]
                noise <- noise + noises[agent]

            gain assumed noise)

    /// One agent's log score gain, averaged over simulated states and readings. Its expectation is `soloValue`.
    [<CompiledName "SampleSoloValue">]
    let sampleSoloValue (draws: int) (random: RandomStream) (truePrecision: float) (assumedPrecision: float) : float =
        Require.atLeast (nameof draws) 1 draws
        Require.positive (nameof truePrecision) truePrecision
        Require.nonNegative (nameof assumedPrecision) assumedPrecision
        let precision = 1.0 + assumedPrecision
        let spread, weight = 1.0 / sqrt truePrecision, assumedPrecision / precision
        let mutable total = 0.0

        for _ in 1..draws do
            let state = random.NextGaussian()
            let error = weight * (state + spread * random.NextGaussian()) - state
            total <- total + state * state - precision * error * error

        0.5 * (log precision + total / float draws)
