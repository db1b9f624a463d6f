namespace GtFep.Theory

open MathNet.Numerics
open MathNet.Numerics.Statistics

/// Gibbs marginals estimated by logit dynamics.
type LogitEstimate =
    {
        /// The estimated probability that each player is a member.
        Marginals: float[]
        /// The standard error of each estimate, from the spread between the independent chains.
        StandardErrors: float[]
        /// Gelman and Rubin's split R̂ of the worst player: 1 when all halves of all chains agree.
        RHat: float
        /// Whether R̂ is below 1.05. If not, the chains have not mixed and the estimates mean little.
        Converged: bool
        /// How many times the game was evaluated.
        Evaluations: int64
    }

/// Players take turns to join or leave, each joining with probability σ(β × its marginal contribution). The Gibbs
/// distribution is the stationary law, so this samples games that are too large to enumerate.
[<RequireQualifiedAccess>]
module LogitDynamics =

    /// The number of independent chains. They start empty, full and at random, so that separate modes show in R̂.
    [<Literal>]
    let Chains = 8

    let private logit (beta: float) (inside: float) (outside: float) =
        SpecialFunctions.Logistic(beta * (inside - outside))

    /// The probability that `player` is a member after its turn, whether or not it is one now.
    [<CompiledName "JoinProbability">]
    let joinProbability (player: int) (coalition: Coalition) (inverseTemperature: float) (game: Game) : float =
        Require.positive (nameof inverseTemperature) inverseTemperature
        logit inverseTemperature (game.Value(coalition.With player)) (game.Value(coalition.Without player))

    /// Each player's join probabilities in the two halves of one chain; they vary less than its memberships do.
    let private runChain (half: int) (random: RandomStream) (beta: float) (game: Game) (start: Coalition) =
        let halves =
            Array.init 2 (fun _ -> Array.init game.Players (fun _ -> RunningStatistics()))

        let mutable coalition = start
        let mutable value = game.Value start

        for sweep in -half .. 2 * half - 1 do
            for player in 0 .. game.Players - 1 do
                let isMember = coalition.Contains player

                let other =
                    if isMember then
                        coalition.Without player
                    else
                        coalition.With player

                let otherValue = game.Value other

                let join =
                    if isMember then
                        logit beta value otherValue
                    else
                        logit beta otherValue value

                if (random.NextDouble() < join) <> isMember then
                    coalition <- other
                    value <- otherValue

                if sweep >= 0 then
                    halves.[sweep / half].[player].Push join

        halves

    let private splitRHat (length: int) (halves: RunningStatistics[]) =
        let within = halves |> Array.averageBy _.Variance
        let between = ArrayStatistics.Variance(halves |> Array.map _.Mean)

        // Probabilities that agree to 12 places differ by rounding alone.
        if between < 1e-24 then
            1.0
        else
            sqrt (float (length - 1) / float length + between / within)

    /// Runs each chain for `sweeps` turns of every player (rounded down to even), after half as many to warm up.
    [<CompiledName "Estimate">]
    let estimate (sweeps: int) (random: RandomStream) (inverseTemperature: float) (game: Game) : LogitEstimate =
        Require.between (nameof sweeps) 4 1_000_000_000 sweeps
        Require.notNull (nameof random) random
        Require.positive (nameof inverseTemperature) inverseTemperature
        let half, n = sweeps / 2, game.Players

        let chains =
            Array.init Chains (fun chain ->
                let stream = RandomStream(random.NextBits())
                let density = float chain / float (Chains - 1)

                let start =
                    Coalition.Of(Array.init n id |> Array.filter (fun _ -> stream.NextDouble() < density))

                runChain half stream inverseTemperature game start)

        let chainMeans =
            Array.init n (fun player -> chains |> Array.map (Array.averageBy (fun part -> part[player].Mean)))

        let halves = Array.concat chains

        let rHat =
            Array.init n (fun player -> splitRHat half (halves |> Array.map (fun part -> part[player])))
            |> Array.fold max 1.0

        {
            Marginals = chainMeans |> Array.map Array.average
            StandardErrors =
                chainMeans
                |> Array.map (fun means -> sqrt (ArrayStatistics.Variance means / float Chains))
            RHat = rHat
            Converged = rHat < 1.05
            Evaluations = int64 Chains * (1L + 3L * int64 half * int64 n)
        }
